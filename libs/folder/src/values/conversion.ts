import type { CsvSettings } from '#types';
import type { RawField } from './raw-column.js';
import type { RecordReport } from './record-report.js';

export interface ConversionContext {
  csv: CsvSettings;
  /** Commas separate the cells, so a point is the decimal mark unless the values say otherwise. */
  commaSeparated: boolean;
  /** Nobody can set `csv` for an upload, but its collection's record may have it. */
  upload?: { usual: { name: string; csv: CsvSettings } | undefined };
  /** The first value that needs a decimal comma, and the first that has a point only for want of other evidence. */
  marks: Partial<Record<'comma' | 'assumed', Witness & { field: RawField }>>;
  report: RecordReport;
}

export interface Failure {
  message: string;
  suggestion?: string;
}

/** What each of a field's `values` converts to. An empty one is NaN. */
export type Converted = (number | Failure)[];

/** A value that bears on a column's convention, and the first row that has it; -1 if only rows left out do. */
export interface Witness {
  row: number;
  text: string;
}

/** The earliest value of a field that passes a test. */
export function firstWitness(field: RawField, passes: (code: number) => boolean): Witness | undefined {
  const passing = field.values.map((_, code) => passes(code));
  if (!passing.includes(true)) return undefined;
  const row = field.codes.findIndex((code) => code >= 0 && passing[code]);
  return { row, text: String(field.values[row < 0 ? passing.indexOf(true) : field.codes[row]]) };
}

/** Reports each row whose value is a failure. */
export function reportFailures(field: RawField, converted: readonly unknown[], report: RecordReport): void {
  if (!converted.some(isFailure)) return;
  field.codes.forEach((code, row) => {
    const value = converted[code];
    if (isFailure(value)) report.error(() => field.place(row), value.message, value.suggestion);
  });
}

export function isFailure(value: unknown): value is Failure {
  return typeof value === 'object';
}

/** One number per row, written over `into` if that is given. Rows that hold a plain number are left as they are. */
export function spread({ codes }: RawField, converted: Converted, into?: Float64Array): Float64Array {
  const numbers = into ?? new Float64Array(codes.length);
  if (converted.length === 0) return numbers;
  const byCode = Float64Array.from(converted, (value) => (isFailure(value) ? NaN : value));
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) numbers[row] = byCode[codes[row]];
  return numbers;
}
