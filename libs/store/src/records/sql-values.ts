import { CubewrightError, formatDay, parseDay, type EntryValue } from '#types';
import type { ColumnShape, TableShape } from './table-shape.js';

const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** A value as PostgreSQL reads it, or `null`. What would not be read back unchanged is refused. */
export function sqlValue({ record }: TableShape, { field, type }: ColumnShape, value: EntryValue): string | null {
  if (value === null || value === '') return null;
  if (typeof value === 'number') return type === 'date' ? formatDay(value) : String(value);
  let expected = 'text without NUL characters';
  if (type === 'number') {
    if (Number.isFinite(Number(value)) && String(Number(value)) === value) return value;
    expected = 'numbers, in their shortest form';
  } else if (type === 'date') {
    if (parseDay(value) !== undefined && !value.includes('/')) return value;
    expected = 'dates, as YYYY-MM-DD';
  } else if (!UNSTORABLE.test(value)) return value;
  const message = `${JSON.stringify(value.slice(0, 80))} cannot be saved: field ${field} of record ${record} holds ${expected}`;
  throw new CubewrightError('INVALID_ARGUMENT', message);
}
