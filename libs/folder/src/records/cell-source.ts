import type { Place } from '#types';
import { cellText } from '../values/convert-texts.js';
import { ValueDictionary, type RawColumn, type RawValue } from '../values/raw-column.js';
import type { RecordReport } from '../values/record-report.js';
import { findHeader, MAX_TITLE_ROWS, type WantedHeadings } from './find-header.js';
import type { ColumnUse, Grid, TableSource } from './grid.js';

/** Cells that are already apart: a sheet, or the `rows` of model.yaml. Rows and columns count from 0. */
export interface Cells {
  rows: RawValue[][];
  place(row: number, column: number): Place;
  /** Where else to look for a missing heading. */
  elsewhere?: string;
  /** Runs of rows that are merged into one cell. */
  merges?: { column: number; top: number; bottom: number }[];
}

/** A sheet may have titles above its header, and notes to the right of its table. */
export function sheetSource(cells: Cells, wanted: WantedHeadings): TableSource | undefined {
  const candidates = cells.rows.slice(0, MAX_TITLE_ROWS + 1).map((_, row) => [headerAt(cells, row)]);
  const header = findHeader(candidates, wanted);
  return header && { header, commaSeparated: false, read: (uses) => readRows(cells, header.row + 1, uses) };
}

/** In model.yaml the first row is the header, and a row of another length has a comma too many or too few. */
export function listSource(cells: Cells, report: RecordReport): TableSource | undefined {
  if (cells.rows.length === 0) return undefined;
  const width = cells.rows[0].length;
  cells.rows.forEach(({ length }, row) => {
    const counts = `This row has ${length} ${length === 1 ? 'cell' : 'cells'}, but the header has ${width}`;
    if (length > width)
      report.error(() => cells.place(row, width), counts, 'put a value that contains a comma in quotes');
    else if (length < width && length > 0)
      report.error(() => cells.place(row, length - 1), counts, 'write null for an empty field');
  });
  return { header: headerAt(cells, 0), commaSeparated: true, read: (uses) => readRows(cells, 1, uses) };
}

function headerAt(cells: Cells, row: number): TableSource['header'] & { row: number } {
  return {
    row,
    headings: cells.rows[row].map(cellText),
    place: (column) => cells.place(row, column),
    elsewhere: cells.elsewhere,
  };
}

function readRows(cells: Cells, first: number, uses: readonly ColumnUse[]): Grid {
  const kept = cells.rows.flatMap((values, row) => (row >= first && values.some((value) => value !== '') ? [row] : []));
  const columns = uses.map((use, column): RawColumn | undefined => {
    if (use === 'skip') return undefined;
    // A merged label names every row that it spans, but a merged amount must count once.
    const origins = new Map<number, number>();
    for (const merge of use === 'values' ? (cells.merges ?? []) : []) {
      if (merge.column !== column || merge.top < first) continue;
      for (let row = merge.top; row <= Math.min(merge.bottom, cells.rows.length); row++) origins.set(row, merge.top);
    }
    const dictionary = new ValueDictionary<RawValue>();
    const codes = Int32Array.from(kept, (row) => dictionary.codeOf(cells.rows[origins.get(row) ?? row][column] ?? ''));
    return { codes, values: dictionary.values };
  });
  return { rowCount: kept.length, columns, place: (row, column) => cells.place(kept[row], column) };
}
