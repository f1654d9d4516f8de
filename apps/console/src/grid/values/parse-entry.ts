import type { Value } from '../../graphql/index.js';
import type { Cube } from '../outline.js';
import { NOTATION, type Notation } from './notation.js';
import { parseNumber } from './parse-number.js';

export type Entry = { value: Value | null; problem?: undefined } | { value: string; problem: string };

/** Text that was typed or pasted, as a value of the cube's format. Nothing clears the cell. */
export function parseEntry(text: string, format: Cube['format'], notation = NOTATION): Entry {
  if (text.trim() === '') return { value: null };
  if (format === 'TEXT') return { value: text };
  if (format === 'MEMBER') return { value: text.trim() };
  const value = format === 'NUMBER' ? parseNumber(text, notation) : parseDate(text.trim(), notation);
  if (value !== undefined) return { value };
  const example =
    format === 'NUMBER' ? notation.numbers.format(12345.6) : notation.dates.format(Date.UTC(2030, 11, 31));
  return { value: text, problem: `“${text}” is not a ${format.toLowerCase()}. Write it like ${example}` };
}

function parseDate(text: string, { dateOrder }: Notation): string | undefined {
  const parts = /^(\d+)\D{1,3}(\d+)\D{1,3}(\d+)\D{0,3}$/.exec(text)?.slice(1);
  if (!parts) return undefined;
  const order = parts[0].length === 4 ? ['year', 'month', 'day'] : dateOrder;
  const [year, month, day] = ['year', 'month', 'day'].map((part) =>
    parts[order.indexOf(part as 'day')].padStart(2, '0'),
  );
  const iso = `${year}-${month}-${day}`;
  const time = year.length === 4 ? Date.parse(iso) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(iso) ? iso : undefined;
}
