import { type BoundCollection, type BoundCube, checked, isBlank, toCellValue } from '#metadata';
import { CubewrightError, type Diagnostic, type RecordTable } from '#types';
import type { Setting } from '../model/setting.js';
import { Cells } from '../storage/cells.js';
import type { InputLayout } from '../storage/input-layout.js';

/** Where a cube's values come from. `rows` has the record's row for each value, if they are not all taken. */
export interface Origin {
  cube: BoundCube;
  collection: BoundCollection;
  table: RecordTable;
  field: string;
  rows?: readonly number[];
}

const CLASHES_REPORTED = 50;

/** Puts values in their cells, NaN meaning none, and treats two for one cell as the collection's `duplicates` says. */
export function fillCells(
  setting: Setting,
  origin: Origin,
  layout: InputLayout,
  values: Float64Array,
  problems: Diagnostic[],
): Cells {
  const { cube, collection } = origin;
  const limit = setting.model.limits.storedCells;
  if (layout.space.size > limit) {
    throw new CubewrightError(
      'LIMIT_EXCEEDED',
      `Cube ${cube.name} needs ${layout.space.size} cells for its data. The limit storedCells is ${limit}.`,
    );
  }
  const cells = new Cells(layout.space);
  cells.cover();
  const repeats = placeFirsts(cells.values, layout.cells, values);
  const { duplicates } = collection.definition;
  if (duplicates === 'last') for (const row of repeats) cells.values[layout.cells[row]] = values[row];
  else if (duplicates === 'sum' && cube.format === 'number') addRepeats(cells.values, layout.cells, values, repeats);
  else {
    const clashes = repeats.filter((row) => cells.values[layout.cells[row]] !== values[row]);
    problems.push(...describeClashes(setting, origin, layout, values, clashes));
  }
  return cells;
}

/** Returns the rows whose cell already had a value. */
function placeFirsts(stored: Float64Array, cells: Int32Array, values: Float64Array): number[] {
  const repeats: number[] = [];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    if (isBlank(stored[cells[row]])) stored[cells[row]] = values[row];
    else repeats.push(row);
  }
  return repeats;
}

/** As `ExactSum` does, so that the order of the rows plays no part. */
function addRepeats(stored: Float64Array, cells: Int32Array, values: Float64Array, repeats: readonly number[]): void {
  const lost = new Float64Array(repeats.length > 0 ? stored.length : 0);
  for (const row of repeats) {
    const old = stored[cells[row]];
    const sum = (stored[cells[row]] = old + values[row]);
    lost[cells[row]] += old - (sum - (sum - old)) + (values[row] - (sum - old));
  }
  lost.forEach((low, cell) => low !== 0 && (stored[cell] = checked(stored[cell] + low)));
}

function describeClashes(
  setting: Setting,
  origin: Origin,
  layout: InputLayout,
  values: Float64Array,
  clashes: readonly number[],
): Diagnostic[] {
  const { cube, collection, table, field, rows } = origin;
  const placeOf = (row: number): ReturnType<RecordTable['place']> => table.place(rows ? rows[row] : row, field);
  const shown = (row: number): string => JSON.stringify(toCellValue(setting.decode(cube, values[row])));
  return clashes.slice(0, CLASHES_REPORTED).map((row, i) => {
    const first = layout.cells.findIndex((cell, other) => cell === layout.cells[row] && !Number.isNaN(values[other]));
    const address = new Int32Array(cube.dimensions.length);
    layout.space.addressOf(layout.cells[row], address);
    const more =
      i === CLASHES_REPORTED - 1 && clashes.length > CLASHES_REPORTED
        ? ` (and ${clashes.length - CLASHES_REPORTED} more rows like it)`
        : '';
    return {
      ...placeOf(row),
      message: `${setting.nameCell(cube, address)} is ${shown(row)} here, but ${shown(first)} on line ${placeOf(first).line}${more}`,
      suggestion: `remove one of the rows, or set duplicates to ${cube.format === 'number' ? 'sum or last' : 'last'} in collection ${collection.name}`,
      part: collection.name,
      severity: 'error',
    };
  });
}
