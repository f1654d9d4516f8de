import { CubewrightError, type Place } from '#types';

/** A cell before conversion: text without outer spaces, or what a workbook has already typed. */
export type RawValue = string | number | { kind: 'date'; day: number } | { kind: 'fault'; message: string };

/** In place of a code: the row's number is in `plain`. */
export const PLAIN = -1;
/** The same for a number such as 1.234, which is a thousand times more if its mark turns out to group digits. */
export const PLAIN_OR_THOUSANDS = -2;

/**
 * The cells of a column: row `r` holds `values[codes[r]]`, so that each spelling is converted once. Values may repeat
 * or be unused. Only a column that is read as numbers alone may have `plain`.
 */
export interface RawColumn {
  codes: Int32Array;
  values: RawValue[];
  plain?: PlainNumbers;
}

/** Numbers that were read straight from the bytes of a file. */
export interface PlainNumbers {
  numbers: Float64Array;
  /** The decimal mark that they were read with. */
  mark: '.' | ',';
  /** The first that needs that mark, and the first that does not: all that they say about the convention. */
  samples: { row: number; text: string }[];
}

/** The cells of a field, in the rows of its record. */
export interface RawField extends RawColumn {
  name: string;
  place(row: number): Place;
}

/** V8 allows a Map no more entries than this. */
const MAX_DISTINCT = 2 ** 24 - 1;

export function checkDistinctCount(count: number): void {
  if (count < MAX_DISTINCT) return;
  const most = MAX_DISTINCT.toLocaleString('en-US');
  throw new CubewrightError(
    'LIMIT_EXCEEDED',
    `A column has more than ${most} different values, the most that can be read`,
  );
}

/** Numbers values in order of first appearance. */
export class ValueDictionary<T> {
  readonly values: T[] = [];
  private readonly codes = new Map<T, number>();

  codeOf(value: T): number {
    let code = this.codes.get(value);
    if (code === undefined) {
      checkDistinctCount(this.values.length);
      this.codes.set(value, (code = this.values.push(value) - 1));
    }
    return code;
  }
}
