import type { CellValue } from '#types';
import type { Report, ReportColumn } from './report.js';

/** Text that already looks guarded gets one more apostrophe, since an upload takes one away. */
const READS_AS_FORMULA = /^(?:'*[=+\-@]|[\t\r])/;
/** Semicolons and tabs too: a spreadsheet that splits on them must not find a formula in mid-field. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?(e[+-]\d+)?$/;

/** A header and a line for each row. Numbers keep every digit, and no text can run as a spreadsheet formula. */
export function* writeCsv({ columns, rows }: Report): Generator<string> {
  yield `${columns.map(({ name }) => name).join(',')}\n`;
  for (const row of rows) {
    // Readers skip an empty line, which a single blank field would be.
    yield `${row.map((value, i) => field(value, columns[i])).join(',') || '""'}\n`;
  }
}

function field(value: CellValue, { type }: ReportColumn): string {
  if (value === null) return '';
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') return value.code;
  const needsGuard = READS_AS_FORMULA.test(value) && !(type === 'number' && NEGATIVE_NUMBER.test(value));
  const text = needsGuard ? `'${value}` : value;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
