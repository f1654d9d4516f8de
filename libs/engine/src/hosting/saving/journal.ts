import { BLANK, type BoundCube, type Member } from '#metadata';
import { type InstanceState, STATE_FORMAT, type StateAddresses } from '#types';
import type { Graph } from '../../blocks/graph.js';
import type { Engine } from '../../instance/engine.js';
import { keepsTotals } from '../../instance/kept-totals.js';
import { currentBasis, type RestoredGroup, restoredGroups, restoredTotals } from '../../state/bases.js';
import { CellMap } from '../../state/cell-map.js';
import { AddressList } from '../../state/overlay.js';
import { sourceOf } from '../../state/record-modes.js';
import type { SavedState } from '../../state/saved-state.js';
import type { TupleTable } from '../../storage/tuple-table.js';
import { CubeWatch, forEachStored } from './cube-watch.js';
import type { RecordMirrors } from './record-mirrors.js';
import { SolvedWatch } from './solved-watch.js';

/** Carries on the state that an instance was loaded with, and gives it out as deltas or whole. */
export class Journal {
  private editsSaved: number;
  private readonly members: { saved: Set<Member>; seen: readonly Member[] | null }[];
  private readonly tuples: { saved: CellMap; table: TupleTable; seen: number }[];
  private readonly watches: Map<BoundCube, { watch: CubeWatch; touched: CellMap }>;
  private readonly solvedWatches: SolvedWatch[];
  private readonly totalVersions: Map<BoundCube, number> = new Map();
  private readonly groups: RestoredGroup[];

  /** The members must be as they were loaded. */
  constructor(
    private readonly engine: Engine,
    private readonly saved: SavedState,
    private readonly mirrors: RecordMirrors,
  ) {
    const graph = engine.settled();
    const { counts, history } = saved;
    this.editsSaved = history.edits.length;
    this.members = graph.setting.dimensions.map(({ databaseOrder, index }) => ({
      saved: new Set(databaseOrder.slice(0, counts.members[index])),
      seen: null,
    }));
    this.tuples = graph.store.sets.map((table, set) => {
      const tuples = new CellMap(table.columns.length);
      this.forEachTuple(graph, set, 0, counts.tuples[set], (key) => tuples.set(key, 1));
      return { saved: tuples, table, seen: counts.tuples[set] };
    });
    this.watches = new Map(
      graph
        .cubesWithState()
        .map((cube) => [cube, { watch: new CubeWatch(engine, cube), touched: new CellMap(cube.dimensions.length) }]),
    );
    this.groups = restoredGroups(graph);
    this.solvedWatches = restoredTotals(graph).map(({ cube }) => new SolvedWatch(engine, saved, cube));
  }

  /** Takes note that a load would now give a cell something else: by its entry, or by its record. Without a key, any cell. */
  touch(cube: BoundCube, key?: Int32Array): void {
    const watched = this.watches.get(cube);
    if (key) watched?.touched.set(key, 1);
    else watched?.watch.lose();
    this.totalVersions.delete(cube);
  }

  /** What has changed since the last call. */
  takeDelta(): InstanceState | null {
    const graph = this.engine.current();
    const { history, entries, kept, solved, bases } = this.saved;
    this.updateKept(graph);
    const parts = {
      memberEdits: history.edits.slice(this.editsSaved),
      members: this.takeMembers(graph),
      tuples: this.takeTuples(graph),
      entries: entries.flatMap((overlay) => overlay.write('changes')),
      kept: kept.flatMap((overlay) => overlay.write('changes')),
      solved: solved.flatMap((overlay) => overlay.write('changes')),
      bases: this.bases(graph).filter(({ cube, digest }) => bases.get(cube) !== digest),
    };
    this.editsSaved = history.edits.length;
    for (const { cube, digest } of parts.bases) bases.set(cube, digest);
    const filled = Object.entries(parts).filter(([, { length }]) => length > 0);
    return filled.length === 0 ? null : { format: STATE_FORMAT, ...Object.fromEntries(filled) };
  }

  snapshot(): InstanceState {
    const graph = this.engine.current();
    const { history, entries, kept, solved } = this.saved;
    this.updateKept(graph);
    return {
      format: STATE_FORMAT,
      memberEdits: [...history.edits],
      members: graph.setting.dimensions.map(({ name, databaseOrder }) => ({
        dimension: name,
        names: databaseOrder.map((member) => member.name),
      })),
      tuples: graph.store.sets.flatMap((_, set) => this.listTuples(graph, set, 0, () => true)),
      entries: entries.flatMap((overlay) => overlay.write('all')),
      kept: kept.flatMap((overlay) => overlay.write('all')),
      solved: solved.flatMap((overlay) => overlay.write('all')),
      bases: this.bases(graph),
    };
  }

  private bases(graph: Graph): { cube: string; digest: string }[] {
    return this.groups.map((group) => ({ cube: group.cubes[0].name, digest: currentBasis(graph, group) }));
  }

  private takeMembers({ setting }: Graph): { dimension: string; names: string[] }[] {
    return setting.dimensions.flatMap((dimension) => {
      const known = this.members[dimension.index];
      if (known.seen === dimension.members) return [];
      known.seen = dimension.members;
      const added = dimension.databaseOrder.filter((member) => known.saved.size < known.saved.add(member).size);
      return added.length === 0 ? [] : { dimension: dimension.name, names: added.map(({ name }) => name) };
    });
  }

  private takeTuples(graph: Graph): StateAddresses[] {
    return graph.store.sets.flatMap((table, set) => {
      const known = this.tuples[set];
      const from = known.table === table ? known.seen : 0;
      [known.table, known.seen] = [table, table.size];
      return this.listTuples(graph, set, from, (key) => known.saved.set(key, 1) >= 0);
    });
  }

  private listTuples(graph: Graph, set: number, from: number, keep: (key: Int32Array) => boolean): StateAddresses[] {
    const list = new AddressList(graph.setting, this.saved.ids, graph.model.explicitSets[set]);
    this.forEachTuple(graph, set, from, graph.store.sets[set].size, (key) => keep(key) && list.add(key));
    return list.axes[0].codes.length === 0 ? [] : [{ axes: list.axes }];
  }

  private forEachTuple(graph: Graph, set: number, from: number, to: number, visit: (key: Int32Array) => void): void {
    const { columns } = graph.store.sets[set];
    const [keyOf, tuple] = [this.saved.ids.keyMaker(graph.model.explicitSets[set]), new Int32Array(columns.length)];
    for (let row = from; row < to; row++) {
      for (let c = 0; c < tuple.length; c++) tuple[c] = columns[c][row];
      visit(keyOf(tuple));
    }
  }

  private updateKept(graph: Graph): void {
    const { ids, entries, kept } = this.saved;
    for (const [cube, watched] of this.watches) {
      const source = graph.store.remembers(cube) ? sourceOf(graph.model, cube) : null;
      const mirror = source && this.mirrors.of(source, cube);
      const keyOf = ids.keyMaker(cube.dimensions);
      const compare = (address: Int32Array): void => {
        const [key, cell] = [keyOf(address), graph.cell(cube, address)];
        const loaded = entries[cube.index].cells.get(key) ?? mirror?.get(key) ?? BLANK;
        const comesBack = Object.is(cell, ids.cell(cube, loaded)) && (!mirror || survivesRecord(graph, cube, cell));
        kept[cube.index].set(key, comesBack ? NaN : ids.lasting(cube, cell));
      };
      if (!watched.watch.advance(compare)) forEachStored(graph.details(cube), compare);
      if (watched.touched.rows === 0) continue;
      watched.touched.forEach((key) => {
        const address = ids.addressOf(key);
        if (address && graph.setting.aggregation.isDetail(cube, address)) compare(address);
      });
      watched.touched = new CellMap(cube.dimensions.length);
    }
    for (const cube of graph.model.cubes) if (keepsTotals(graph, cube)) this.updateKeptTotals(graph, cube);
    for (const watch of this.solvedWatches) watch.update();
  }

  /** Totals are computed from what their cells held before, so that is what gives them again. */
  private updateKeptTotals(graph: Graph, cube: BoundCube): void {
    const { ids, kept } = this.saved;
    const version = this.engine.versions[cube.index];
    if (this.totalVersions.get(cube) === version) return;
    this.totalVersions.set(cube, version);
    const keyOf = ids.keyMaker(cube.dimensions);
    for (const { address } of this.engine.keptTotalsOf(cube))
      kept[cube.index].set(keyOf(address), ids.lasting(cube, graph.held(cube, address)));
  }
}

/** Whether a value that is written to a record, and from there to a data file, is read back the same. */
export function survivesRecord({ setting }: Graph, cube: BoundCube, cell: number): boolean {
  if (Object.is(cell, BLANK)) return cube.firstValue === null;
  const value = setting.decode(cube, cell);
  if (typeof value === 'string') return value !== '' && value === value.trim();
  return (
    typeof value !== 'object' ||
    !('aggregate' in value) ||
    (value.name !== '' && !value.aggregate && !setting.dimensions[cube.memberOf as number].aggregateNamed(value.name))
  );
}
