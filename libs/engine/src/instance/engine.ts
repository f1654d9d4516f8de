import { BLANK, type BoundCube, type Member } from '#metadata';
import { CubewrightError } from '#types';
import { Graph } from '../blocks/graph.js';
import type { Dimension } from '../members/dimension.js';
import type { Setting } from '../model/setting.js';
import type { Entry } from '../storage/cell-memory.js';
import type { Store } from '../storage/store.js';
import { detailRefusal, refusalAt } from './editability.js';
import { computeKeptTotals, keepsTotals } from './kept-totals.js';

/** An accepted entry. It names members, since their indexes may move before it is stored. */
interface PendingEntry {
  cube: BoundCube;
  members: readonly Member[];
  value: number | string | Member | null;
}

/** What the last recalculation of a cube took. */
export interface Effort {
  milliseconds: number;
  cellsRun: number;
}

/**
 * Takes changes, and brings the graph up to date when asked. Entries only queue up until then, so many are one pass.
 * A change to the members makes a new store and graph, and so a full recalculation.
 */
export class Engine {
  readonly efforts: Effort[];
  private graph: Graph;
  private pending: PendingEntry[] = [];
  /** The cubes that have changed in the store since the last recalculation; `null` if the graph is new. */
  private changed: Set<number> | null = null;
  private readonly keptTotals: Map<BoundCube, Entry[]> = new Map();

  constructor(
    private readonly setting: Setting,
    store: Store,
  ) {
    this.graph = new Graph(setting, store);
    this.efforts = setting.model.cubes.map(() => ({ milliseconds: 0, cellsRun: 0 }));
  }

  /** The graph, with every stored cube up to date. */
  current(): Graph {
    const graph = this.settled();
    if (this.changed?.size === 0) return graph;
    const { cubes } = graph.model;
    const stale = this.stale();
    for (const group of this.setting.dependencies.groups) {
      const cube = cubes[group.cubes[0]];
      if (!stale.has(cube.index) || !graph.isStored(cube)) continue;
      const [start, run] = [performance.now(), graph.work.run];
      graph.owner = cube;
      graph.details(cube).refresh();
      const effort = {
        milliseconds: (performance.now() - start) / group.cubes.length,
        cellsRun: Math.round((graph.work.run - run) / group.cubes.length),
      };
      for (const index of group.cubes) this.efforts[index] = effort;
    }
    graph.owner = null;
    for (const index of stale)
      if (keepsTotals(graph, cubes[index])) this.keptTotals.set(cubes[index], computeKeptTotals(graph, cubes[index]));
    this.changed = new Set();
    return graph;
  }

  /** The graph, with all members and entries in its store but nothing recalculated. */
  settled(): Graph {
    if (this.setting.dimensions.some(({ arranged }) => !arranged)) {
      this.holdKeptTotals(this.keptTotals.keys());
      this.setting.arrange();
      this.adopt(new Graph(this.setting, this.graph.store.rearranged()));
    }
    if (this.pending.length > 0) this.storePending();
    return this.graph;
  }

  /** Why the cell takes no entry, or `null`. The members must be settled. */
  refusalAt(cube: BoundCube, address: Int32Array): string | null {
    return refusalAt(this.settled(), cube, address, () => this.stale());
  }

  /** Enters a value, which for a member cube is a name. Unknown names become members, unless the entry is refused. */
  enter(cube: BoundCube, names: readonly string[], value: number | string | null): void {
    const dimensions = cube.dimensions.map((dimension) => this.setting.dimensions[dimension]);
    const known = names.map((name, axis) => dimensions[axis].find(name));
    let refusal = known.some((member) => member?.aggregate) ? undefined : detailRefusal(this.setting, cube);
    if (refusal === undefined) {
      refusal = known.every((member) => member !== undefined)
        ? (this.settled(),
          this.refusalAt(
            cube,
            Int32Array.from(known, ({ index }) => index),
          ))
        : this.refusalWithNewMembers(cube, dimensions, names);
    }
    if (refusal !== null) {
      const cell = cube.name + dimensions.map(({ name }, axis) => `[${name}:${names[axis]}]`).join('');
      throw new CubewrightError('READ_ONLY_CELL', `${cell} takes no entry: ${refusal}.`);
    }
    const memberNamed = (dimension: Dimension, name: string): Member => {
      const member = dimension.find(name);
      return member?.aggregate ? member : dimension.addDetail(member?.name ?? name);
    };
    const members = names.map((name, axis) => memberNamed(dimensions[axis], name));
    const isMember = cube.memberOf !== null && typeof value === 'string';
    this.pending.push({
      cube,
      members,
      value: isMember ? memberNamed(this.setting.dimensions[cube.memberOf], value) : value,
    });
  }

  /** Judges the cell on a copy that has the new members, and then takes them out again. */
  private refusalWithNewMembers(
    cube: BoundCube,
    dimensions: readonly Dimension[],
    names: readonly string[],
  ): string | null {
    const { setting } = this;
    const { store } = this.settled();
    const added = names.map((name, axis) => (dimensions[axis].find(name) ? null : dimensions[axis].addDetail(name)));
    try {
      setting.arrange(true);
      const address = Int32Array.from(names, (name, axis) => (dimensions[axis].find(name) as Member).index);
      return refusalAt(
        new Graph(setting, store.rearranged()),
        cube,
        address,
        () => new Set(setting.model.cubes.keys()),
      );
    } finally {
      added.forEach((member, axis) => member && dimensions[axis].remove(member));
      setting.arrange(true);
    }
  }

  private adopt(graph: Graph): void {
    this.graph = graph;
    this.changed = null;
  }

  private stale(): Set<number> {
    return this.changed ? this.setting.dependencies.affectedBy(this.changed) : new Set(this.setting.model.cubes.keys());
  }

  private storePending(): void {
    const { graph, setting } = this;
    const { store } = graph;
    // A member may have been removed since the entry was made.
    const entries = this.pending.filter(({ members }) => members.every(({ index }) => index >= 0));
    const addresses = entries.map(({ members }) => Int32Array.from(members, ({ index }) => index));
    const isDetail = entries.map(({ members }) => !members.some(({ aggregate }) => aggregate));
    const changed = new Set(entries.map(({ cube }) => cube.index));
    const grown = new Set<number>();
    entries.forEach(({ cube }, i) => {
      for (const { set, tuple } of isDetail[i] ? store.missingTuples(cube, addresses[i]) : []) {
        store.sets[set].add(tuple);
        grown.add(set);
      }
    });
    for (const cube of grown.size > 0 ? setting.model.cubes : [])
      if (cube.explicitSets.some((set) => grown.has(set))) changed.add(cube.index);
    if (this.keptTotals.size > 0)
      this.holdKeptTotals([...setting.dependencies.affectedBy(changed)].map((index) => setting.model.cubes[index]));
    entries.forEach(({ cube, value }, i) => {
      const isGone = value === null || (typeof value === 'object' && value.index < 0);
      (isDetail[i] ? store.details(cube) : store.totals(cube)).enter(
        addresses[i],
        isGone ? BLANK : setting.codec.encode(value),
      );
    });
    this.pending = [];
    for (const cube of changed) this.changed?.add(cube);
    graph.advance(changed);
  }

  private holdKeptTotals(cubes: Iterable<BoundCube>): void {
    for (const cube of [...cubes]) {
      for (const { address, value } of this.keptTotals.get(cube) ?? [])
        this.graph.store.totals(cube).enter(address, value);
      this.keptTotals.delete(cube);
    }
  }
}
