import type { Tuning } from '../model/tuning.js';
import { product, Space } from './space.js';
import { mix, TupleTable } from './tuple-table.js';

/** An explicit set that a cube uses. `axes` has the cube's axis for each column. */
export interface SetUse {
  table: TupleTable;
  axes: readonly number[];
  /** The set's row for each address, where the caller has them already. */
  rows?: Int32Array;
}

export interface InputLayout {
  space: Space;
  /** The cell of each address. */
  cells: Int32Array;
}

const LEAST_DENSE_FILL = 0.25;
const LEAST_ROW_FILL = 0.5;
const LONGEST_DENSE_AXIS = 2048;

/**
 * Chooses how to store cells at the given addresses: densely if they fill much of the cube; on the table of an
 * explicit set, which calculated cubes then share; or on a table of their own, leaving dense those axes (time, as a
 * rule) along which the rows are well filled.
 */
export function layOutInput(
  sizes: readonly number[],
  columns: readonly Int32Array[],
  count: number,
  set: SetUse | null,
  tuning: Tuning,
): InputLayout {
  const suits = (cells: number): boolean => cells <= tuning.denseUpTo || count >= LEAST_DENSE_FILL * cells;
  const inTable = (axes: readonly number[]): Int32Array[] => axes.map((axis) => columns[axis]);
  if (set) {
    const space = new Space(sizes, set.table, set.axes);
    if (suits(Math.max(space.size, space.width))) {
      return placed(space, set.rows ?? set.table.addAll(inTable(set.axes), count), columns, count);
    }
  }
  if (sizes.length === 0 || suits(product(sizes))) return placed(new Space(sizes), null, columns, count);
  const { axes, rows } = sparseAxes(sizes, columns, count);
  const table = new TupleTable(axes.map((axis) => sizes[axis]));
  table.reserve(Math.ceil(rows * 1.02));
  return placed(new Space(sizes, table, axes), table.addAll(inTable(axes), count), columns, count);
}

function placed(space: Space, rows: Int32Array | null, columns: readonly Int32Array[], count: number): InputLayout {
  const cells = new Int32Array(count);
  if (rows) addScaled(cells, rows, space.width);
  for (const axis of space.denseAxes) addScaled(cells, columns[axis], space.strides[axis]);
  return { space, cells };
}

function addScaled(sums: Int32Array, terms: Int32Array, factor: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += Math.imul(terms[i], factor);
}

/** The axes that belong in the table, and about how many rows it will have. */
function sparseAxes(
  sizes: readonly number[],
  columns: readonly Int32Array[],
  count: number,
): { axes: number[]; rows: number } {
  let axes = sizes.map((_, axis) => axis);
  let rows = count;
  if (count === 0) return { axes, rows };
  const hashes = new Int32Array(count);
  for (const axis of axes) addHashes(hashes, columns[axis], axis, 1);
  const seen = new Int32Array(2 ** Math.ceil(Math.log2(Math.max(count, 4096) / 16)));
  let width = 1;
  for (let axis = sizes.length - 1; axis >= 0 && axes.length > 1; axis--) {
    if (sizes[axis] > LONGEST_DENSE_AXIS) continue;
    const mostRows = count / (LEAST_ROW_FILL * width * sizes[axis]);
    const distinct = distinctWithout(hashes, columns[axis], axis, seen.fill(0), mostRows);
    if (distinct > mostRows) continue;
    addHashes(hashes, columns[axis], axis, -1);
    axes = axes.filter((other) => other !== axis);
    width *= sizes[axis];
    rows = distinct;
  }
  return { axes, rows };
}

/** A row's hash is a sum over its columns, so that one column can be taken out again. */
function addHashes(hashes: Int32Array, column: Int32Array, axis: number, sign: number): void {
  for (let i = 0; i < hashes.length; i++) hashes[i] += Math.imul(sign, columnHash(axis, column[i]));
}

const columnHash = (axis: number, value: number): number => mix(mix(axis, value), axis);

/** Estimates the distinct rows by the share of bits that their hashes leave unset. It gives up beyond `most`. */
function distinctWithout(hashes: Int32Array, column: Int32Array, axis: number, seen: Int32Array, most: number): number {
  const bits = seen.length * 32;
  let set = 0;
  for (let i = 0; i < hashes.length && set <= most; i++) {
    const bit = mix(hashes[i] - columnHash(axis, column[i]), 0) & (bits - 1);
    if ((seen[bit >>> 5] & (1 << bit)) === 0) set++;
    seen[bit >>> 5] |= 1 << bit;
  }
  return Math.max(set, Math.floor(-bits * Math.log(1 - set / bits)));
}
