import type { Place } from './diagnostic.js';

/** A column of names: row `r` holds `texts[codes[r]]`. Texts are distinct, all in use, and in order of first appearance. */
export interface TextColumn {
  codes: Int32Array;
  texts: string[];
}

/** The rows of one record, by column, already converted. Fields match without regard to case or outer spaces. */
export interface RecordTable {
  readonly rowCount: number;
  /** False for an optional field that the source lacks. */
  has(field: string): boolean;
  /** An empty field is `''`. A field typed as a number is in its shortest form, and one typed as a date `YYYY-MM-DD`. */
  texts(field: string): TextColumn;
  /** An empty field is NaN. No value is infinite or a negative zero. */
  numbers(field: string): Float64Array;
  /** Days since 1899-12-30. An empty field is NaN. */
  dates(field: string): Float64Array;
  /** Where a field of a row (counted from 0) was written. */
  place(row: number, field: string): Place;
}
