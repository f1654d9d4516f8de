import { BLANK, type BoundCube, type Member } from '#metadata';
import { CubewrightError } from '#types';
import { Graph } from '../blocks/graph.js';
import type { Dimension } from '../members/dimension.js';
import type { Setting } from '../model/setting.js';
import type { Entry } from '../storage/cell-memory.js';
import type { Store } from '../storage/store.js';
import { EnteredCells } from '../what-if/entered-cells.js';
import { groupedUnderTotal } from './doubtful-members.js';
import { detailRefusal, refusalAt } from './editability.js';
import { computeKeptTotals, keepsTotals } from './kept-totals.js';

/** An entry as a caller gives it, with a name along each of the cube's dimensions. */
export interface NamedEntry {
  cube: BoundCube;
  names: readonly string[];
  value: number | string | null;
}

export type NewMember = readonly [Dimension, name: string];

/** An accepted entry. It names members, since their indexes may move before it is stored. */
export interface MemberEntry {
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
  /** By cube: how many recalculations may have changed its details or totals. */
  readonly versions: number[];
  readonly entered: EnteredCells;
  private graph: Graph;
  private pending: MemberEntry[] = [];
  /** The cubes that have changed in the store since the last recalculation; `null` if the graph is new. */
  private changed: Set<number> | null = null;
  private readonly keptTotals: Map<BoundCube, Entry[]> = new Map();

  constructor(
    readonly setting: Setting,
    store: Store,
  ) {
    this.graph = new Graph(setting, store);
    this.entered = new EnteredCells(setting);
    this.versions = setting.model.cubes.map(() => 0);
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
      if (!graph.isStored(cube)) continue;
      const [start, run] = [performance.now(), graph.work.run];
      graph.owner = cube;
      // In this order no refresh recurses far, and even a cube that is not stale may share a table that has grown.
      for (const index of group.cubes) graph.details(cubes[index]).refresh();
      if (!stale.has(cube.index)) continue;
      const effort = {
        milliseconds: (performance.now() - start) / group.cubes.length,
        cellsRun: Math.round((graph.work.run - run) / group.cubes.length),
      };
      for (const index of group.cubes) this.efforts[index] = effort;
    }
    graph.owner = null;
    graph.releaseIdle();
    for (const index of stale)
      if (keepsTotals(graph, cubes[index])) this.keptTotals.set(cubes[index], computeKeptTotals(graph, cubes[index]));
    for (const index of stale) this.versions[index]++;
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
  enter(entry: NamedEntry): void {
    this.judge([entry]);
    this.put(this.admit(entry));
  }

  /** Refuses unless every cell takes an entry, as things stand but with all the new members in place. */
  judge(entries: readonly NamedEntry[]): void {
    const doubtful = entries.filter((entry) => {
      const isAggregate = entry.names.some((name, axis) => this.along(entry, axis).find(name)?.aggregate);
      const refusal = isAggregate ? undefined : detailRefusal(this.setting, entry.cube);
      if (refusal) throw this.readOnly(entry, refusal);
      return refusal === undefined;
    });
    if (doubtful.length === 0) return;
    const judgeOn = (graph: Graph, stale: () => ReadonlySet<number>): void => {
      for (const entry of doubtful) {
        const address = Int32Array.from(
          entry.names,
          (name, axis) => (this.along(entry, axis).find(name) as Member).index,
        );
        const refusal = refusalAt(graph, entry.cube, address, stale);
        if (refusal !== null) throw this.readOnly(entry, refusal);
      }
    };
    const unknown = entries.flatMap((entry) =>
      entry.names.flatMap((name, axis): NewMember[] =>
        this.along(entry, axis).find(name) ? [] : [[this.along(entry, axis), name]],
      ),
    );
    const graph = this.settled();
    if (unknown.length === 0) return judgeOn(graph, () => this.stale());
    const all = new Set(this.setting.model.cubes.keys());
    this.trial(unknown, () => judgeOn(new Graph(this.setting, graph.store.rearranged()), () => all));
  }

  /** Makes members of an entry's new names. */
  admit(entry: NamedEntry): MemberEntry {
    const { cube, names, value } = entry;
    const memberNamed = (dimension: Dimension, name: string): Member => {
      const member = dimension.find(name);
      return member?.aggregate ? member : dimension.addDetail(member?.name ?? name);
    };
    const members = names.map((name, axis) => memberNamed(this.along(entry, axis), name));
    this.entered.add(cube, members);
    if (cube.memberOf === null || typeof value !== 'string') return { cube, members, value };
    const target = memberNamed(this.setting.dimensions[cube.memberOf], value);
    const warning = groupedUnderTotal(this.setting.model, cube, target);
    if (warning) this.setting.report(warning);
    return { cube, members, value: target };
  }

  /** Stores a value without asking whether the cell takes entries. */
  put(entry: MemberEntry): void {
    this.pending.push(entry);
  }

  /** Adds the tuples of another store that has the same members. */
  takeTuples(other: Store): void {
    const graph = this.settled();
    const grown = graph.store.sets.flatMap((table, set) => {
      const { size } = table;
      table.addAll(other.sets[set].columns, other.sets[set].size);
      return table.size > size ? set : [];
    });
    if (grown.length > 0) this.announce(this.usersOf(new Set(grown)), () => undefined);
  }

  /** Runs `look` with these unknown details added and arranged, and then takes them out again. */
  trial(unknown: readonly NewMember[], look: () => void): void {
    this.settled();
    const added = new Map(unknown.map(([dimension, name]) => [dimension.addDetail(name), dimension]));
    try {
      this.setting.arrange(true);
      look();
    } finally {
      for (const [member, dimension] of added) dimension.remove(member);
      this.setting.arrange(true);
    }
  }

  /** The aggregate cells of a cube whose present values SELF will find at the next recalculation. */
  keptTotalsOf(cube: BoundCube): readonly Entry[] {
    return this.keptTotals.get(cube) ?? [];
  }

  private along({ cube }: NamedEntry, axis: number): Dimension {
    return this.setting.dimensions[cube.dimensions[axis]];
  }

  private readOnly(entry: NamedEntry, refusal: string): CubewrightError {
    const members = entry.names.map((name, axis) => `[${this.along(entry, axis).name}:${name}]`);
    return new CubewrightError('READ_ONLY_CELL', `${entry.cube.name}${members.join('')} takes no entry: ${refusal}.`);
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
    this.announce(new Set([...changed, ...this.usersOf(grown)]), () =>
      entries.forEach(({ cube, value }, i) => {
        const isGone = value === null || (typeof value === 'object' && value.index < 0);
        (isDetail[i] ? store.details(cube) : store.totals(cube)).enter(
          addresses[i],
          isGone ? BLANK : setting.codec.encode(value),
        );
      }),
    );
    this.pending = [];
  }

  private usersOf(sets: ReadonlySet<number>): number[] {
    if (sets.size === 0) return [];
    return this.setting.model.cubes.flatMap(({ index, explicitSets }) =>
      explicitSets.some((set) => sets.has(set)) ? index : [],
    );
  }

  /** Tells the graph of changed cubes. `write` comes after the kept totals are held, so that an entry beats them. */
  private announce(changed: ReadonlySet<number> | readonly number[], write: () => void): void {
    const { dependencies, model } = this.setting;
    if (this.keptTotals.size > 0)
      this.holdKeptTotals([...dependencies.affectedBy(changed)].map((index) => model.cubes[index]));
    write();
    for (const cube of changed) this.changed?.add(cube);
    this.graph.advance(changed);
  }

  private holdKeptTotals(cubes: Iterable<BoundCube>): void {
    for (const cube of [...cubes]) {
      for (const { address, value } of this.keptTotals.get(cube) ?? [])
        this.graph.store.totals(cube).enter(address, value);
      this.keptTotals.delete(cube);
    }
  }
}
