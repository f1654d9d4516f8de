import type { BoundCube } from '#metadata';
import type { Space } from '../storage/space.js';
import { resized, TupleTable } from '../storage/tuple-table.js';

export const UNKNOWN = 0;
export const DONE = 2 ** 30;

/** What a solver knows of some cells of one cube. A state between the two above is an open cell's place on its stack, plus 1. */
export interface CellMemo {
  readonly cube: BoundCube;
  values: Float64Array;
  states: Int32Array;
  addressOf(row: number): Int32Array;
}

/** Holds any cells, by hashing their addresses. */
export class Heap implements CellMemo {
  values: Float64Array = new Float64Array(8);
  states: Int32Array = new Int32Array(8);
  private readonly table: TupleTable;

  constructor(readonly cube: BoundCube) {
    this.table = new TupleTable(cube.dimensions.map(() => 0));
  }

  rowOf(address: Int32Array): number {
    const row = this.table.add(address);
    if (row === this.states.length) {
      const values = new Float64Array(2 * row);
      values.set(this.values);
      this.values = values;
      this.states = resized(this.states, 2 * row);
    }
    return row;
  }

  addressOf(row: number): Int32Array {
    const { columns } = this.table;
    const address = new Int32Array(columns.length);
    for (let axis = 0; axis < columns.length; axis++) address[axis] = columns[axis][row];
    return address;
  }
}

/** Holds the details that a block stores, by their numbers there, so that compiled code can read them directly. */
export class Shelf implements CellMemo {
  readonly values: Float64Array;
  readonly states: Int32Array;
  /** Calculates a cell by its number. */
  kernel: ((cell: number) => number) | undefined;

  constructor(
    readonly cube: BoundCube,
    private readonly space: Space | null,
  ) {
    this.values = new Float64Array(space?.size ?? 0);
    this.states = new Int32Array(space?.size ?? 0);
  }

  /** -1 if the block does not store that detail. */
  rowOf(address: Int32Array): number {
    return this.space?.indexOf(address) ?? -1;
  }

  addressOf(row: number): Int32Array {
    const address = new Int32Array(this.cube.dimensions.length);
    this.space?.addressOf(row, address);
    return address;
  }
}
