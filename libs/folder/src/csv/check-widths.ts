import type { ColumnUse } from '../records/grid.js';
import type { RawColumn } from '../values/raw-column.js';
import type { RecordReport } from '../values/record-report.js';
import type { CsvBody, CsvRows } from './csv-body.js';

/**
 * Warns of rows that are shorter than the header, or longer by empty cells. Editors leave such rows, but so does a
 * delimiter too few or too many, which moves values into the wrong columns.
 */
export function checkWidths(
  { text, delimiter, uses }: CsvBody,
  { rowStarts, oddWidths }: CsvRows,
  report: RecordReport,
): void {
  const widths = [...oddWidths];
  const allEndInDelimiters = ([width, { rows }]: (typeof widths)[number]): boolean =>
    width > uses.length && rows === rowStarts.length && rows > 1;
  if (widths.length === 0 || widths.some(allEndInDelimiters)) return;

  const [width, { first }] = widths[0];
  const others = widths.reduce((sum, [, { rows }]) => sum + rows, -1);
  const more = others === 0 ? '' : ` (${others} more ${others === 1 ? 'row differs' : 'rows differ'} from it)`;
  const counts = `This row has ${width} ${width === 1 ? 'cell' : 'cells'}, but the header has ${uses.length}${more}`;
  const place = text.placeOfCell(rowStarts[first], uses.length, delimiter);
  report.warn('RAGGED_ROW', place, `${counts}; check that its values stand under the right headings`);
}

/** A column with no heading just after the last one, of numbers: where the rest of an unquoted 1,234 lands. Or -1. */
export function spillColumn(headings: readonly string[], uses: readonly ColumnUse[]): number {
  const last = headings.findLastIndex((heading) => heading !== '');
  return uses[last] === 'numbers' && uses[last + 1] === 'skip' ? last + 1 : -1;
}

export function checkSpill(
  { text, delimiter }: CsvBody,
  { rowStarts, columns }: CsvRows,
  column: number,
  report: RecordReport,
): void {
  const { codes, values } = columns[column] as RawColumn;
  const isDigits = values.map((value) => /^\d+(?:\.\d+)?$/.test(String(value)));
  const row = codes.findIndex((code) => isDigits[code]);
  if (row < 0) return;
  const message =
    'These digits have no heading and are not read; if they belong to the number before, put it in quotes';
  report.warn('RAGGED_ROW', text.placeOfCell(rowStarts[row], column, delimiter), message);
}
