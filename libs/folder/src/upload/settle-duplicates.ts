import type { BoundCollection, BoundCube, BoundModel } from '#metadata';
import { formatDay, type RecordTable, type TextColumn } from '#types';
import { ValueDictionary } from '../values/raw-column.js';
import { quoted, type RecordReport } from '../values/record-report.js';

const CLASHES_REPORTED = 50;

/**
 * Treats two rows that give one cell a value as the collection's `duplicates` says. Rows are entered in order, so the
 * last wins by itself, and a sum is left in the last of its rows.
 */
export function settleDuplicates(
  table: RecordTable,
  { name, format, dimensions }: BoundCube,
  { definition: { duplicates } }: BoundCollection,
  model: BoundModel,
  report: RecordReport,
): void {
  if (duplicates === 'last') return;
  const keys = dimensions.map((index) => model.dimensions[index].name);
  const columns = keys.map((key) => table.texts(key));
  const cells = cellNumbers(columns, table.rowCount);
  const { values, show } = valuesOf(table, name, format);
  let clashes = 0;
  const latestRows = new Int32Array(table.rowCount).fill(-1);

  for (let row = 0; row < table.rowCount; row++) {
    if (Number.isNaN(values[row])) continue;
    const earlier = latestRows[cells[row]];
    latestRows[cells[row]] = row;
    if (earlier < 0) continue;
    if (duplicates === 'sum' && format === 'number') {
      [values[row], values[earlier]] = [values[earlier] + values[row], NaN];
    } else if (values[row] !== values[earlier] && ++clashes <= CLASHES_REPORTED) {
      const cell = name + columns.map(({ codes, texts }, axis) => `[${keys[axis]}:${texts[codes[row]]}]`).join('');
      const other = `${show(values[earlier])} on line ${table.place(earlier, name).line}`;
      const message = `${cell} is ${show(values[row])} here, but ${other}`;
      report.error(table.place(row, name), message, 'give both rows the same value, or empty one of them');
    }
  }
}

/** The same number, below `rowCount`, for the rows that have the same names. */
function cellNumbers(keys: readonly TextColumn[], rowCount: number): Int32Array {
  const cells = new Int32Array(rowCount);
  for (const { codes, texts } of keys) {
    const pairs = new ValueDictionary<number>();
    for (let row = 0; row < rowCount; row++) cells[row] = pairs.codeOf(cells[row] * texts.length + codes[row]);
  }
  return cells;
}

/** An empty field is NaN. Numbers are the table's own array. */
function valuesOf(
  table: RecordTable,
  field: string,
  format: BoundCube['format'],
): { values: Float64Array; show: (value: number) => string } {
  if (format === 'number') return { values: table.numbers(field), show: String };
  if (format === 'date') return { values: table.dates(field), show: formatDay };
  const { codes, texts } = table.texts(field);
  const values = Float64Array.from(codes, (code) => (texts[code] === '' ? NaN : code));
  return { values, show: (code) => quoted(texts[code]) };
}
