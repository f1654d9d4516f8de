import { dayNumber, daysInMonth, formatDay, parseDay, type FieldType } from '#types';
import { compareText, type Period } from '#metadata';

/** How a date field holds the blank member. */
const BLANK_DATE = '1900-01-01';
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const MONTH = /^(\d{4})[-/](\d\d)$/;

/** What a name is ordered by: a number or a day where the field's type gives one, else the name itself. */
export type NameKey = number | string;

function numberOf(name: string): number | undefined {
  const value = DECIMAL.test(name) ? Number(name) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** The one spelling that a field of this type has for a name. */
export function canonicalName(name: string, type: FieldType): string {
  const key = nameKey(name, type);
  if (typeof key === 'string' || key === Infinity) return name;
  if (type === 'number') return String(key);
  const date = formatDay(key);
  return date === BLANK_DATE ? '' : date;
}

/** Among dates, the blank member's key is `Infinity`, which `compareKeys` puts after text too. */
export function nameKey(name: string, type: FieldType): NameKey {
  if (type === 'number') return numberOf(name) ?? name;
  if (type === 'date') return name === '' ? Infinity : (parseDay(name) ?? name);
  return name;
}

/** Numbers, then text by code point, then `Infinity`. */
export function compareKeys(a: NameKey, b: NameKey): number {
  if (a === b) return 0;
  if (a === Infinity || b === Infinity) return a === Infinity ? 1 : -1;
  if (typeof a === 'number') return typeof b === 'number' && a > b ? 1 : -1;
  return typeof b === 'number' ? 1 : compareText(a, b);
}

/** A stable sort that works out each key once. */
export function sortedByKey<Item>(items: Iterable<Item>, keyOf: (item: Item) => NameKey): Item[] {
  return Array.from(items, (item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compareKeys(a.key, b.key))
    .map(({ item }) => item);
}

/** The day or the month that a name spells, if it does. */
export function periodOf(name: string): Period | null {
  const day = parseDay(name);
  if (day !== undefined) return { first: day, last: day };
  const parts = MONTH.exec(name);
  if (!parts) return null;
  const [year, month] = [Number(parts[1]), Number(parts[2])];
  const first = dayNumber(year, month, 1);
  return first === undefined ? null : { first, last: first + daysInMonth(year, month) - 1 };
}

/** A name as messages show it. */
export function quoted(name: string): string {
  return name === '' ? 'the blank member' : `"${name}"`;
}
