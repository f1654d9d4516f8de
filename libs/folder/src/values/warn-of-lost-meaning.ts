import { firstWitness } from './conversion.js';
import type { RawField } from './raw-column.js';
import { currencyOf } from './read-number.js';
import { quoted, type RecordReport } from './record-report.js';

/** How Excel saves a number of twelve digits or more to CSV, unless its cell has a format. */
const SHORTENED = /^-?\d[.,]\d{5}E\+1[1-9]$/;

/** Numbers that convert, but perhaps not to what they were before they were saved. */
export function warnOfLostMeaning(field: RawField, report: RecordReport): void {
  warnOfShortening(field, report);
  const currencies = field.values.map((value) => (typeof value === 'string' ? currencyOf(value) : undefined));
  const first = firstWitness(field, (code) => currencies[code] !== undefined);
  const currency = first && currencyOf(first.text);
  const other = first && firstWitness(field, (code) => (currencies[code] ?? currency) !== currency);
  if (!other || other.row < 0) return;
  const text = `Field ${field.name} has both ${quoted(first.text)} and ${quoted(other.text)}; currencies are not converted`;
  report.warn('MIXED_CURRENCIES', field.place(other.row), text);
}

export function warnOfShortening(field: RawField, report: RecordReport): void {
  const { values } = field;
  const short = firstWitness(field, (code) => typeof values[code] === 'string' && SHORTENED.test(values[code]));
  if (!short || short.row < 0) return;
  const text = `${quoted(short.text)} in field ${field.name} looks like a long number that a spreadsheet cut to six digits; if so, format its column to show them all, and save again`;
  report.warn('SHORTENED_NUMBER', field.place(short.row), text);
}
