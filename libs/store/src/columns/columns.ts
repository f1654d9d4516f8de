import type { TextColumn } from '#types';

/** Numbers and day numbers have NaN for empty, and text has `''`. */
export type Column = TextColumn | Float64Array;

/** Rows by column. A name that `values` lacks is empty in every row. */
export interface Columns {
  /** Ascending: the `_row` of each row. */
  ids: Float64Array;
  /** By the column's SQL name. */
  values: Map<string, Column>;
}

export function isText(column: Column): column is TextColumn {
  return 'codes' in column;
}

/**
 * Chosen rows of `first`, and of `second`, which has the same columns and whose rows count on from those of `first`.
 * Texts come out in order of first appearance, since that is the order of members.
 */
export function pickRows(rows: Int32Array, first: Columns, second: Columns = first): Columns {
  const picked = [...first.values].map(([name, column]): [string, Column] => {
    const other = second.values.get(name) as Column;
    return [
      name,
      isText(column) ? pickTexts(rows, column, other as TextColumn) : pickNumbers(rows, column, other as Float64Array),
    ];
  });
  return { ids: pickNumbers(rows, first.ids, second.ids), values: new Map(picked) };
}

function pickNumbers(rows: Int32Array, first: Float64Array, second: Float64Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++)
    picked[i] = rows[i] < first.length ? first[rows[i]] : second[rows[i] - first.length];
  return picked;
}

function pickTexts(rows: Int32Array, first: TextColumn, second: TextColumn): TextColumn {
  const all = first.texts.concat(second.texts);
  const newCodes = new Int32Array(all.length).fill(-1);
  const known = new Map<string, number>();
  const codes = new Int32Array(rows.length);
  const count = first.codes.length;
  for (let i = 0; i < rows.length; i++) {
    const code = rows[i] < count ? first.codes[rows[i]] : first.texts.length + second.codes[rows[i] - count];
    if (newCodes[code] < 0) known.set(all[code], (newCodes[code] = known.get(all[code]) ?? known.size));
    codes[i] = newCodes[code];
  }
  return { codes, texts: [...known.keys()] };
}

/** `base`, with the rows whose IDs are in `touched` (ascending) replaced by `current`: those of them that still exist. */
export function patchRows(base: Columns, touched: Float64Array, current: Columns): Columns {
  const count = base.ids.length;
  const rows = new Int32Array(count + current.ids.length);
  let [filled, next, skip] = [0, 0, 0];
  for (let row = 0; row < count; row++) {
    const id = base.ids[row];
    while (next < current.ids.length && current.ids[next] <= id) rows[filled++] = count + next++;
    while (skip < touched.length && touched[skip] < id) skip++;
    if (skip === touched.length || touched[skip] !== id) rows[filled++] = row;
  }
  while (next < current.ids.length) rows[filled++] = count + next++;
  return pickRows(rows.subarray(0, filled), base, current);
}

export function sortedById(columns: Columns): Columns {
  const { ids } = columns;
  if (ids.every((id, row) => row === 0 || ids[row - 1] <= id)) return columns;
  const rows = Array.from(ids.keys()).sort((a, b) => ids[a] - ids[b]);
  return pickRows(Int32Array.from(rows), columns);
}

/** Rows that are stored in bulk count up to -1, so they never meet the IDs that the table's sequence gives. */
export function bulkIds(count: number): Float64Array {
  return new Float64Array(count).map((_, row) => row - count);
}
