import { type BoundCube, isBlank } from '#metadata';
import {
  CubewrightError,
  type InstanceState,
  type MemberEdit,
  STATE_FORMAT,
  type StateAddresses,
  type StateMember,
} from '#types';
import type { Graph } from '../blocks/graph.js';
import type { Dimension } from '../members/dimension.js';
import type { Setting } from '../model/setting.js';
import type { CellMemory, Entry } from '../storage/cell-memory.js';
import type { Store } from '../storage/store.js';
import { loadedBasis, restoredGroups, restoredTotals } from './bases.js';
import { findStateMember, MemberHistory } from './member-history.js';
import { MemberIds } from './member-ids.js';
import { Overlay, stateType } from './overlay.js';
import { isWritten } from './record-modes.js';

/** Puts saved states back, in three steps of a load. What no longer fits the model is left out with a warning. */
export class SavedState {
  readonly history: MemberHistory = new MemberHistory();
  readonly ids: MemberIds;
  /** By cube. */
  readonly entries: Overlay[];
  readonly kept: Overlay[];
  readonly solved: Overlay[];
  readonly bases: Map<string, string> = new Map();
  /** How many details of each dimension, and how many tuples of each set, came from the states. They come first. */
  readonly counts: { members: number[]; tuples: number[] } = { members: [], tuples: [] };
  /** Each state, with the number of the first member edit that came after it. */
  private states: { state: InstanceState; since: number }[];

  constructor(
    private readonly setting: Setting,
    states: readonly InstanceState[],
  ) {
    this.ids = new MemberIds(setting.dimensions);
    const overlays = (): Overlay[] => setting.model.cubes.map((cube) => new Overlay(setting, this.ids, cube));
    [this.entries, this.kept, this.solved] = [overlays(), overlays(), overlays()];
    this.states = states.map((state) => {
      if (state.format !== STATE_FORMAT) {
        throw new CubewrightError(
          'DATA_INVALID',
          `The saved state has format ${state.format}, and this version reads format ${STATE_FORMAT}. Upgrade Cubewright.`,
        );
      }
      for (const edit of state.memberEdits ?? []) this.history.add(edit);
      for (const { cube, digest } of state.bases ?? []) this.bases.set(cube, digest);
      return { state, since: this.history.edits.length };
    });
  }

  /** Before the records add their members. */
  restoreMembers(): void {
    for (const dimension of this.setting.dimensions) {
      for (const edit of this.history.edits) if (edit.dimension === dimension.name) this.replay(dimension, edit);
      const names = this.states.flatMap(({ state, since }) =>
        (state.members ?? [])
          .flatMap((added) => (added.dimension === dimension.name ? added.names : []))
          .flatMap((name) => (this.history.follow(dimension.name, name, since) as string | null) ?? []),
      );
      if (names.length > 0) dimension.restoreOrder(names);
      const restored = new Set(names.map((name) => dimension.detail(name)));
      this.counts.members.push(dimension.databaseOrder.filter((member) => restored.has(member)).length);
    }
  }

  /** Before the records add their tuples. */
  restoreTuples(store: Store): void {
    this.setting.model.explicitSets.forEach((dimensions, set) => {
      for (const { state, since } of this.states) {
        for (const { axes } of (state.tuples ?? []).filter((tuples) => this.isOver(tuples, dimensions))) {
          const ordered = dimensions.map((index) => {
            const dimension = this.setting.dimensions[index];
            const { members, codes } = axes.filter((axis) => axis.dimension === dimension.name)[0];
            const indexes = members.map((member) => this.ids.members[this.idOf(index, member, since)]?.index ?? -1);
            return { codes, indexes: indexes.map((found) => (found < dimension.detailCount ? found : -1)) };
          });
          const tuple = new Int32Array(dimensions.length);
          for (let i = 0; i < axes[0].codes.length; i++) {
            for (let c = 0; c < tuple.length; c++) tuple[c] = ordered[c].indexes[ordered[c].codes[i]];
            if (!tuple.includes(-1)) store.sets[set].add(tuple);
          }
        }
      }
      this.counts.tuples.push(store.sets[set].size);
    });
  }

  /** After the records, on a graph that has calculated nothing. */
  restoreCells(graph: Graph): void {
    if (this.states.length === 0) return;
    const stateful = new Set(graph.cubesWithState());
    for (const part of ['entries', 'kept'] as const) {
      this.read(part);
      for (const overlay of this[part]) {
        const { cube } = overlay;
        this.lay(graph.store, overlay, part === 'kept' ? stateful.has(cube) : graph.store.remembers(cube));
      }
    }
    this.read('solved');
    this.states = [];
    for (const group of restoredGroups(graph)) {
      const saved = this.bases.get(group.cubes[0].name);
      if (saved === undefined || saved !== loadedBasis(graph, group)) continue;
      for (const cube of group.cubes) graph.store.restored.add(cube);
    }
    this.restoreSolved(graph);
  }

  /** A cycle that is solved again after all replaces them. */
  private restoreSolved(graph: Graph): void {
    const restored = restoredTotals(graph);
    for (const { cube, cells } of this.solved) {
      const totals = restored.find((each) => each.cube === cube);
      const entries: Entry[] = [];
      cells.forEach((key, lasting) => {
        if (totals)
          entries.push({ address: this.ids.addressOf(key) as Int32Array, value: this.ids.cell(cube, lasting) });
        else cells.set(key, NaN);
      });
      totals?.replace([], entries);
    }
  }

  private read(part: 'entries' | 'kept' | 'solved'): void {
    const { setting } = this;
    for (const { state, since } of this.states) {
      for (const cells of state[part] ?? []) {
        const cube = setting.model.cubes.find(({ name }) => name === cells.cube);
        if (cube && cells.type === stateType(setting, cube) && this.isOver(cells, cube.dimensions)) {
          this[part][cube.index].read(cells, (dimension, member) => this.idOf(dimension, member, since));
        } else if (part === 'entries')
          this.warn(
            `The entries in ${cells.cube} are left out: the model no longer has that cube with the same dimensions and format.`,
          );
      }
    }
  }

  private lay(store: Store, { cube, cells }: Overlay, withDetails: boolean): void {
    const { aggregation } = this.setting;
    const counts = new Map<CellMemory, number>();
    cells.forEach((key, lasting) => {
      const address = this.ids.addressOf(key) as Int32Array;
      const isDetail = aggregation.isDetail(cube, address);
      if (isDetail && !withDetails) return this.leaveOut(cube, cells, key);
      const memory = isDetail ? store.details(cube) : store.totals(cube);
      // The definition's value waits as an entry for the cube's one cell, and would be stored over this.
      if (cube.firstValue !== null) memory.takeEntries();
      const value = this.ids.cell(cube, lasting);
      if (isDetail && !isBlank(value))
        for (const { set, tuple } of store.missingTuples(cube, address)) store.sets[set].add(tuple);
      const cell = isBlank(value) ? memory.cells.space.indexOf(address) : memory.cells.space.include(address);
      if (cell >= memory.cells.size) memory.cells.cover();
      if (cell >= 0) memory.cells.values[cell] = value;
      counts.set(memory, (counts.get(memory) ?? 0) + 1);
    });
    // The layout was chosen for the records' cells alone.
    for (const [memory, count] of counts)
      if (memory.cells.space.table && 2 * count > memory.cells.space.table.size) memory.layOutAgain();
  }

  private leaveOut(cube: BoundCube, cells: Overlay['cells'], key: Int32Array): void {
    if (cells === this.entries[cube.index].cells)
      this.warn(`The entries in ${cube.name} are left out: its rule now calculates every cell.`);
    cells.set(key, NaN);
  }

  /** An edit that the definition has since made needless, or impossible, is passed over. */
  private replay(dimension: Dimension, { member: named, newName }: MemberEdit): void {
    const member = findStateMember(dimension, named);
    if (newName === null) {
      try {
        if (member) dimension.remove(member);
      } catch (error) {
        if (!(error instanceof CubewrightError)) throw error;
        this.warn(`${error.message}. It is a member again.`);
      }
    } else if (
      !dimension.named(newName) &&
      !(member && !member.aggregate && this.treeIsRewritten(dimension, member.name))
    ) {
      // Under its first name, a detail finds the leaf range that it had.
      const renamed = member ?? (typeof named === 'string' ? dimension.addDetail(named) : undefined);
      if (renamed) dimension.rename(renamed, newName);
    }
  }

  /** Whether the tree takes this detail from a key field that a rename rewrites, and so has the new name already. */
  private treeIsRewritten({ index }: Dimension, name: string): boolean {
    const { model } = this.setting;
    const { tree, members } = model.dimensions[index].definition;
    const versions = members.includes(name)
      ? []
      : (model.definition.trees.find((other) => other.name === tree?.name)?.versions ?? []);
    return versions.some(({ shape }) => {
      if (shape.form === 'nodes' || !isWritten(model, shape.record)) return false;
      const field = (shape.form === 'links' ? shape.child : shape.levels[shape.levels.length - 1]).toUpperCase();
      return model.collections.some(
        ({ main }) => main?.record === shape.record && main.dimensions.get(index)?.toUpperCase() === field,
      );
    });
  }

  private idOf(index: number, named: StateMember, since: number): number {
    const dimension = this.setting.dimensions[index];
    const now = this.history.follow(dimension.name, named, since);
    const member = now === null ? undefined : findStateMember(dimension, now);
    if (now !== null && !member) {
      this.warn(
        `The saved cells of ${JSON.stringify(typeof now === 'string' ? now : now.node)} are left out: ${dimension.name} no longer has that member.`,
      );
    }
    return member ? this.ids.of(member) : -1;
  }

  private isOver({ axes }: StateAddresses, dimensions: readonly number[]): boolean {
    const names = axes.map(({ dimension }) => dimension);
    return (
      names.length === dimensions.length &&
      dimensions.every((index) => names.includes(this.setting.dimensions[index].name))
    );
  }

  private warn(text: string): void {
    this.setting.report({ code: 'STATE_LEFT_OUT', severity: 'warning', text });
  }
}
