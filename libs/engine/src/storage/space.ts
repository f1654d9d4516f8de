import { ANY, type TupleTable } from './tuple-table.js';

export const product = (sizes: readonly number[]): number => sizes.reduce((all, size) => all * size, 1);

/**
 * Which cells are stored, and where: the rows of a table over some axes, times every member of the other axes.
 * Cell `row * width + offset` has the last dense axis varying fastest. Without a table there is one row.
 * An address gives an index along each axis.
 */
export class Space {
  readonly denseAxes: readonly number[];
  /** By axis; 0 for an axis of the table. */
  readonly strides: readonly number[];
  readonly width: number;
  private readonly tuple: Int32Array;

  /** `tableAxes` has the axis of each column of `table`. */
  constructor(
    readonly sizes: readonly number[],
    readonly table: TupleTable | null = null,
    readonly tableAxes: readonly number[] = [],
  ) {
    this.denseAxes = sizes.map((_, axis) => axis).filter((axis) => !tableAxes.includes(axis));
    const strides = sizes.map(() => 0);
    let width = 1;
    for (const axis of this.denseAxes.toReversed()) {
      strides[axis] = width;
      width *= sizes[axis];
    }
    this.strides = strides;
    this.width = width;
    this.tuple = new Int32Array(tableAxes.length);
  }

  get size(): number {
    return this.table ? this.table.size * this.width : this.width;
  }

  equals(other: Space): boolean {
    const same = (a: readonly number[], b: readonly number[]): boolean => a.join() === b.join();
    return this.table === other.table && same(this.tableAxes, other.tableAxes) && same(this.sizes, other.sizes);
  }

  /** The cell at an address, or -1 if it is not stored. */
  indexOf(address: Int32Array): number {
    const row = this.table ? this.table.find(this.tupleOf(address)) : 0;
    return row < 0 ? -1 : row * this.width + this.offsetOf(address);
  }

  /** The cell at an address, adding a row to the table if need be. */
  include(address: Int32Array): number {
    return (this.table ? this.table.add(this.tupleOf(address)) : 0) * this.width + this.offsetOf(address);
  }

  addressOf(cell: number, address: Int32Array): void {
    let rest = cell;
    for (let d = this.denseAxes.length - 1; d >= 0; d--) {
      const axis = this.denseAxes[d];
      const outer = (rest / this.sizes[axis]) | 0;
      address[axis] = rest - outer * this.sizes[axis];
      rest = outer;
    }
    if (!this.table) return;
    for (let c = 0; c < this.tableAxes.length; c++) address[this.tableAxes[c]] = this.table.columns[c][rest];
  }

  /** At least as many as the cells that match. A pattern is an address that may hold `ANY`. */
  countMatching(pattern: Int32Array): number {
    let count = this.table ? this.table.countMatching(this.tupleOf(pattern)) : 1;
    for (const axis of this.denseAxes) if (pattern[axis] === ANY) count *= this.sizes[axis];
    return count;
  }

  forEachMatching(pattern: Int32Array, visit: (cell: number) => void): void {
    let offset = 0;
    const open: number[] = [];
    for (const axis of this.denseAxes) {
      if (pattern[axis] === ANY) open.push(axis);
      else offset += pattern[axis] * this.strides[axis];
    }
    const expand = (cell: number, depth: number): void => {
      if (depth === open.length) return visit(cell);
      const stride = this.strides[open[depth]];
      for (let i = 0, size = this.sizes[open[depth]]; i < size; i++) expand(cell + i * stride, depth + 1);
    };
    if (!this.table) return expand(offset, 0);
    this.table.someMatching(this.tupleOf(pattern).slice(), (row) => expand(row * this.width + offset, 0));
  }

  private tupleOf(address: Int32Array): Int32Array {
    for (let c = 0; c < this.tableAxes.length; c++) this.tuple[c] = address[this.tableAxes[c]];
    return this.tuple;
  }

  private offsetOf(address: Int32Array): number {
    let offset = 0;
    for (let d = 0; d < this.denseAxes.length; d++)
      offset += address[this.denseAxes[d]] * this.strides[this.denseAxes[d]];
    return offset;
  }
}
