import { dayNumber, parseDay, type CellValue } from '#types';
import type { Display } from './load-displays.js';
import { decimalsOf, plainNumber } from './plain-number.js';
import { printable } from './printable.js';
import type { Report, ReportColumn } from './report.js';

type Values = readonly CellValue[];

/** Excel counts a 29 February 1900 that never was, so its day numbers and ours agree only from here on. */
const FIRST_EXCEL_DAY = dayNumber(1900, 3, 1) ?? 0;

/** Columns are laid out from this many rows, so that the rest need not be held in memory. */
const SAMPLE_ROWS = 10_000;

/** The Excel serial number of a value in a date column, if it has one. */
export function excelDay(value: string, { type }: ReportColumn): number | undefined {
  const day = type === 'date' ? parseDay(value) : undefined;
  return day !== undefined && day >= FIRST_EXCEL_DAY ? day : undefined;
}

/** The first rows of a report, and all its rows, those included. */
export function sampleRows({ rows }: Report): { sample: Values[]; all: Iterable<Values> } {
  const iterator = rows[Symbol.iterator]();
  const sample: Values[] = [];
  let next = iterator.next();
  for (; !next.done && sample.length < SAMPLE_ROWS; next = iterator.next()) sample.push(next.value);
  function* all(): Generator<Values> {
    yield* sample;
    for (; !next.done; next = iterator.next()) yield next.value;
  }
  return { sample, all: all() };
}

/** Gives a function from a row to the text that a reader sees in each of its cells. */
export function cellTexts(
  columns: readonly ReportColumn[],
  displays: readonly (Display | undefined)[],
  sample: readonly Values[],
): (row: Values) => string[] {
  const writers = columns.map((column, i) => {
    const display = displays[i];
    let decimals = 0;
    for (const { [i]: value } of display ? [] : sample) {
      if (typeof value === 'number') decimals = Math.max(decimals, decimalsOf(value));
    }
    return (value: CellValue): string => {
      if (value === null) return '';
      if (typeof value === 'number') return display ? printable(display.show(value)) : plainNumber(value, decimals);
      if (typeof value !== 'string') return value.code;
      const day = display && excelDay(value, column);
      return printable(display && day !== undefined ? display.show(day) : value);
    };
  });
  return (row) => row.map((value, i) => writers[i](value));
}
