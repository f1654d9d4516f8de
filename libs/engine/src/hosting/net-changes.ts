/**
 * Which cells have changed since the recalculation before the latest. Stored details are followed one by one. A total
 * or a virtual cell counts as changed when something that it is computed from has, so none is ever missed.
 */
import { BLANK, type BoundCube, isBlank } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import type { Engine, MemberEntry } from '../instance/engine.js';
import { CellMap } from '../state/cell-map.js';
import type { MemberIds } from '../state/member-ids.js';
import { TupleTable } from '../storage/tuple-table.js';
import { sameItems } from './memo.js';
import { CubeWatch, forEachStored, storesAll } from './saving/cube-watch.js';
import { forEachAbove } from './views/for-each-above.js';

/** Cubes are copied, the smallest first, up to this many cells, to tell what a whole run has changed. */
const COPIED_CELLS = 200_000;
/** Beyond this many changed cells, all of a cube counts as changed. */
const LISTED_CELLS = 200_000;

/** In the place of a cube: the members or the tuples have changed, which any rule may notice. */
const MEMBERS = -1;

/** By cube: the keys of its changed cells. */
type Changes = Map<number, CellMap | 'all'>;

export class NetChanges {
  private readonly followed: { watch: CubeWatch; copy: CellMap | null }[];
  private structure: unknown[] = [];
  private earlier: Changes = new Map();
  private later: Changes = new Map();

  constructor(
    private readonly engine: Engine,
    private readonly ids: MemberIds,
  ) {
    const graph = engine.current();
    const sizeOf = (cube: BoundCube): number => graph.details(cube).cells.size;
    const stored = graph.model.cubes.filter((cube) => graph.isStored(cube)).sort((a, b) => sizeOf(a) - sizeOf(b));
    let room = COPIED_CELLS;
    this.followed = stored.map((cube) => ({
      watch: new CubeWatch(engine, cube),
      copy: (room -= sizeOf(cube)) >= 0 ? new CellMap(cube.dimensions.length) : null,
    }));
    this.collect();
    this.later = new Map();
  }

  /** Call after every recalculation in memory. */
  collect(entries: readonly MemberEntry[] = []): void {
    const graph = this.engine.current();
    const structure = [graph, ...graph.store.sets.map(({ size }) => size)];
    if (!sameItems(structure, this.structure)) this.later.set(MEMBERS, 'all');
    this.structure = structure;
    for (const { cube, members } of entries) {
      if (members.some(({ aggregate }) => aggregate))
        this.note(
          cube,
          Int32Array.from(members, (member) => this.ids.of(member)),
        );
    }
    for (const followed of this.followed) {
      const { cube, isBehind } = followed.watch;
      if (!isBehind) continue;
      const block = graph.details(cube);
      if (block.cells.size > COPIED_CELLS) followed.copy = null;
      const { copy } = followed;
      const keyOf = this.ids.keyMaker(cube.dimensions);
      const compare = (address: Int32Array): void => {
        const [key, value] = [keyOf(address), this.ids.lasting(cube, block.cells.get(address))];
        if (!copy || copy.set(key, isBlank(value) ? NaN : value) >= 0) this.note(cube, key);
      };
      if (followed.watch.advance(compare)) continue;
      if (!copy) {
        this.later.set(cube.index, 'all');
        continue;
      }
      forEachStored(block, compare);
      copy.forEach((key) => {
        const address = this.ids.addressOf(key);
        if (!address) {
          copy.set(key, NaN);
          this.later.set(cube.index, 'all');
        } else if (Object.is(block.cells.get(address), BLANK)) compare(address);
      });
    }
  }

  /** A recalculation has been asked for, and has taken in all changes so far. */
  recalculated(): void {
    [this.earlier, this.later] = [this.later, new Map()];
  }

  /** A test for one cube, good until the next change. */
  testFor(graph: Graph, cube: BoundCube): (address: Int32Array) => boolean {
    const { dependencies, aggregation } = graph.setting;
    const through = (parts: ('formula' | 'totals')[]): ((address: Int32Array) => boolean) => {
      let tests: ((address: Int32Array) => boolean)[] | undefined;
      const reaches = parts.map((part) => dependencies.reachOf(cube.index, part));
      const causes = new Set([cube.index, ...reaches.flatMap(({ details }) => details)]);
      const rebinds = new Set(reaches.flatMap((reach) => [...reach.rebinds]));
      return (address) =>
        (tests ??= [...causes].map((cause) => this.beneath(graph, cube, graph.model.cubes[cause], rebinds))).some(
          (test) => test(address),
        );
    };
    const block = graph.isStored(cube) ? graph.details(cube) : null;
    const isComplete = block !== null && storesAll(graph, cube, block);
    const [own, derived] = [through([]), through(isComplete ? ['totals'] : ['formula', 'totals'])];
    const isPlain = isComplete && cube.balances.size === 0 && dependencies.overrides[cube.index].kinds.size === 0;
    const isUnsure = !isPlain && [this.earlier, this.later].some((changes) => changes.has(MEMBERS));
    return (address) =>
      block && aggregation.isDetail(cube, address) && (isComplete || block.space.indexOf(address) >= 0)
        ? own(address)
        : isUnsure || derived(address);
  }

  /** Whether `cause` has a change at or beneath an address of `cube`, along the dimensions that stay as they are. */
  private beneath(
    graph: Graph,
    cube: BoundCube,
    cause: BoundCube,
    rebinds: ReadonlySet<number>,
  ): (address: Int32Array) => boolean {
    const lists = [this.earlier, this.later].flatMap((changes) => changes.get(cause.index) ?? []);
    const { dependencies } = graph.setting;
    // The cells that a block leaves to its background are not followed, so any change upstream stands for them.
    const isPartial = cause !== cube && graph.isStored(cause) && !storesAll(graph, cause, graph.details(cause));
    if (
      lists.includes('all') ||
      (isPartial &&
        dependencies
          .affectedBy([...this.earlier.keys(), ...this.later.keys()].filter((key) => key !== MEMBERS))
          .has(cause.index))
    )
      return () => true;
    const shared = cause.dimensions.filter(
      (dimension) => cube.dimensions.includes(dimension) && !rebinds.has(dimension),
    );
    const changed = new TupleTable(shared.map(() => 0));
    for (const list of lists as CellMap[]) {
      list.forEach((key) => {
        const members = shared.map((dimension) => this.ids.members[key[cause.dimensions.indexOf(dimension)]]);
        forEachAbove(
          members,
          () => true,
          (tuple) => changed.add(tuple),
        );
      });
    }
    const axes = shared.map((dimension) => cube.dimensions.indexOf(dimension));
    return (address) => changed.size > 0 && changed.find(Int32Array.from(axes, (axis) => address[axis])) >= 0;
  }

  private note(cube: BoundCube, key: Int32Array): void {
    let list = this.later.get(cube.index);
    if (!list) this.later.set(cube.index, (list = new CellMap(key.length)));
    if (list !== 'all' && list.set(key, 1) >= LISTED_CELLS) this.later.set(cube.index, 'all');
  }
}
