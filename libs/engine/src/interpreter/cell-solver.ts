/**
 * Computes cells one at a time, on demand, and remembers them. Cycles among cells are found as they are met, by
 * Tarjan's algorithm over the reads that really happen: a cell that is still open reads as its starting value, and
 * when the first cell of a strongly connected set finishes, the whole set is iterated or marked `#CIRC`.
 *
 * Cells wait on each other on the call stack only to a fixed depth. Beyond it the stack is unwound, the waiting cells
 * stay on `path`, and they are evaluated afresh from the innermost outward.
 */
import { BAD_NUMBER, BLANK, type BoundCube, CIRCULAR, type Hierarchy, isError, OVER_LIMIT } from '#metadata';
import type { CircularSettings } from '#types';
import { type CellMemo, DONE, Heap, Shelf, UNKNOWN } from './cell-memo.js';

export interface SystemCell {
  cube: BoundCube;
  address: Int32Array;
}

export interface SolverTask {
  /** The cell's value, as a double. It reads other cells through `CellSolver.read`. */
  evaluate(cube: BoundCube, address: Int32Array): number;
  /** Hears of each circular system that was left at `#CIRC`. */
  unsolved(cells: readonly SystemCell[]): void;
  readonly hierarchies: readonly Hierarchy[];
}

export type SystemListener = (cells: readonly (SystemCell & { value: number })[]) => void;

interface OpenCell {
  memo: CellMemo;
  row: number;
  state: number;
  /** The lowest state among the open cells that it leads to. */
  low: number;
  resumed: boolean;
  /** Once it has been needed. */
  address: Int32Array | null;
}

const UNWIND = Symbol('unwind');

export const isStackOverflow = (thrown: unknown): boolean =>
  /call stack/i.test((thrown as Error | undefined)?.message ?? '');

export class CellSolver {
  /** The value of a cell whose state is at least this may be taken without telling the solver. */
  readonly floor: Int32Array = Int32Array.of(DONE);
  /** Counts the reads that gave a value which may yet change. */
  doubts: number = 0;
  /** Hears of each circular system of several cells, solved or not, once their values are final. */
  onSystem: SystemListener | undefined;
  private readonly heaps: (Heap | undefined)[] = [];
  private readonly shelves: (Shelf | undefined)[] = [];
  /** Cells whose set is not yet complete, and those of them whose evaluation is under way. */
  private readonly stack: OpenCell[] = [];
  private readonly path: OpenCell[] = [];
  private depth: number = 0;

  constructor(
    private readonly task: SolverTask,
    private readonly circular: CircularSettings,
    private readonly deepest: number,
  ) {}

  forget(cube: number): void {
    this.heaps[cube] = undefined;
  }

  /** Runs work that is no part of the evaluation under way, and must not be unwound with it. */
  apart<T>(work: () => T): T {
    const { depth } = this;
    const { length } = this.stack;
    const waiting = this.path.splice(0);
    this.depth = 0;
    try {
      return work();
    } finally {
      for (const { memo, row } of this.stack.splice(length)) memo.states[row] = UNKNOWN;
      this.path.length = 0;
      for (const cell of waiting) this.path.push(cell);
      this.depth = depth;
    }
  }

  /** Keeps the details of the shelf's cube there. */
  shelve(shelf: Shelf, kernel: Shelf['kernel']): void {
    shelf.kernel = kernel;
    this.shelves[shelf.cube.index] = shelf;
  }

  /**
   * Computes a cell, outside any evaluation. Most need only cells that are done, so it is first tried without being
   * opened. If it lies on a cycle, the first of its reads that leads back to it solves it too.
   */
  settle(shelf: Shelf, row: number): void {
    if (shelf.states[row] === DONE) return;
    const value = shelf.kernel ? shelf.kernel(row) : this.readAt(shelf, row);
    if (shelf.states[row] === DONE) return;
    shelf.values[row] = value;
    shelf.states[row] = DONE;
  }

  /** The address is not kept. */
  read(cube: BoundCube, address: Int32Array, isDetail: boolean): number {
    const shelf = isDetail ? this.shelves[cube.index] : undefined;
    const row = shelf ? shelf.rowOf(address) : -1;
    if (shelf && row >= 0) return this.readAt(shelf, row);
    const heap = (this.heaps[cube.index] ??= new Heap(cube));
    return this.readAt(heap, heap.rowOf(address));
  }

  /** Whether all that has been read since `doubts` had that count is final. */
  isSureSince(doubts: number): boolean {
    return doubts === this.doubts && this.floor[0] === DONE;
  }

  private readAt(memo: CellMemo, row: number): number {
    const state = memo.states[row];
    if (state === DONE) return memo.values[row];
    const reader = this.path.at(-1);
    if (state !== UNKNOWN) {
      if (reader) reader.low = Math.min(reader.low, state);
      this.doubts++;
      return memo.values[row];
    }
    const cell: OpenCell = { memo, row, state: this.stack.length + 1, low: Infinity, resumed: false, address: null };
    memo.states[row] = cell.state;
    memo.values[row] = this.startingValue(memo.cube);
    this.stack.push(cell);
    this.path.push(cell);
    const floor = this.floor[0];
    this.floor[0] = DONE;
    // A cell that was unwound once finishes its own reads, so that one with many deep reads is not started many times.
    if (!reader || (reader.resumed && 2 * this.depth < this.deepest)) this.drain(this.path.length - 1);
    else if (this.depth >= this.deepest) throw UNWIND;
    else this.complete(cell);
    this.floor[0] = floor;
    if (memo.states[row] !== DONE) this.doubts++;
    return memo.values[row];
  }

  /** Completes the cells on the path until only `length` are left. */
  private drain(length: number): void {
    const { depth } = this;
    while (this.path.length > length) {
      const cell = this.path[this.path.length - 1];
      try {
        this.complete(cell);
      } catch (thrown) {
        this.depth = depth;
        this.floor[0] = DONE;
        if (thrown !== UNWIND && !isStackOverflow(thrown)) throw thrown;
        if (this.path.at(-1) === cell) this.conclude(cell, OVER_LIMIT);
        else for (let i = this.path.lastIndexOf(cell); i < this.path.length - 1; i++) this.path[i].resumed = true;
      }
    }
  }

  private complete(cell: OpenCell): void {
    this.depth++;
    const value = this.evaluate(cell);
    if (cell.low === cell.state) this.solveSystem(cell);
    this.depth--;
    this.conclude(cell, cell.low > cell.state ? value : cell.memo.values[cell.row]);
  }

  private evaluate(cell: OpenCell): number {
    const { memo, row } = cell;
    return memo instanceof Shelf && memo.kernel ? memo.kernel(row) : this.task.evaluate(memo.cube, addressOf(cell));
  }

  private conclude(cell: OpenCell, value: number): void {
    this.path.pop();
    cell.memo.values[cell.row] = value;
    if (cell.low < cell.state) {
      const reader = this.path[this.path.length - 1];
      if (reader) reader.low = Math.min(reader.low, cell.low);
      return;
    }
    if (this.onSystem && this.stack.length > cell.state) {
      const system = this.stack.slice(cell.state - 1);
      this.onSystem(
        system.map((open) => ({ cube: open.memo.cube, address: addressOf(open), value: open.memo.values[open.row] })),
      );
    }
    while (this.stack.length >= cell.state) {
      const { memo, row } = this.stack.pop() as OpenCell;
      memo.states[row] = DONE;
    }
  }

  /** A pass may take other branches than the search did, and so draw in more cells or join a larger system. */
  private solveSystem(first: OpenCell): void {
    let cells: OpenCell[];
    let solved: boolean;
    do {
      cells = this.stack.slice(first.state - 1).sort((a, b) => inFixedOrder(a, b, this.task.hierarchies));
      // Reads within the system tell nothing new.
      this.floor[0] = first.state;
      solved = this.circular.iterate && this.iterate(first, cells);
      this.floor[0] = DONE;
    } while (first.low === first.state && this.stack.length - first.state + 1 > cells.length);
    if (solved) return;
    const joinedLarger = first.low < first.state;
    for (const { memo, row } of cells) memo.values[row] = joinedLarger ? this.startingValue(memo.cube) : CIRCULAR;
    if (!joinedLarger) this.task.unsolved(cells.map((cell) => ({ cube: cell.memo.cube, address: addressOf(cell) })));
  }

  private iterate(first: OpenCell, cells: readonly OpenCell[]): boolean {
    const { length } = this.stack;
    for (const { memo, row } of cells) memo.values[row] = this.startingValue(memo.cube);
    for (let pass = 0; pass < this.circular.maxIterations; pass++) {
      let settled = true;
      for (const cell of cells) {
        const { memo, row } = cell;
        const value = this.evaluate(cell);
        if (first.low < first.state || this.stack.length > length) return false;
        const before = memo.values[row];
        // A system that runs off to an overflow would otherwise come to rest there.
        if (value === BAD_NUMBER && !isError(before) && Math.abs(before) > 1e100) return false;
        const measurable = memo.cube.format === 'number' && !isError(value) && !isError(before);
        settled &&= measurable ? Math.abs(value - before) <= this.circular.maxChange : Object.is(value, before);
        memo.values[row] = value;
      }
      if (settled) return true;
    }
    return false;
  }

  private startingValue(cube: BoundCube): number {
    if (!this.circular.iterate) return CIRCULAR;
    return cube.format === 'number' ? 0 : BLANK;
  }
}

const addressOf = (cell: OpenCell): Int32Array => (cell.address ??= cell.memo.addressOf(cell.row));

/**
 * By cube, then by member. A total comes after all that it adds, so that each pass leaves sums that add up. An unbound
 * dimension stands for a total too.
 */
function inFixedOrder(a: OpenCell, b: OpenCell, hierarchies: readonly Hierarchy[]): number {
  if (a.memo.cube !== b.memo.cube) return a.memo.cube.index - b.memo.cube.index;
  const [left, right] = [addressOf(a), addressOf(b)];
  let axis = 0;
  while (axis < left.length && left[axis] === right[axis]) axis++;
  const order = (left[axis] >>> 0) - (right[axis] >>> 0);
  const hierarchy = hierarchies[a.memo.cube.dimensions[axis]];
  const [first, second] = [Math.min(left[axis], right[axis]), Math.max(left[axis], right[axis])];
  const { members, detailCount } = hierarchy;
  return first >= detailCount && hierarchy.contains(members[first], members[second]) ? -order : order;
}
