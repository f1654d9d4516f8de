import { dayNumber } from '#types';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];

/** The day number that a text gives in each order. A reading that is missing is impossible. */
export interface DateReadings extends Partial<Record<DateOrder, number>> {
  /** The century was not written. */
  shortYear?: boolean;
}

/** A two-digit year is the one from here to 99 years later, as in POSIX. */
export const FIRST_SHORT_YEAR = 1969;

const LONGEST_DATE = 80;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME =
  /(?:t|,?\s+)(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?\s*(?:z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const NAMED_MONTH = [
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/.\s]*(?<month>[a-z]{3,})[-/.,\s]*(?<year>\d{4}|\d\d)$/,
  /^(?<month>[a-z]{3,})[-/.\s]*(?<day>\d\d?)(?:st|nd|rd|th)?[-/.,\s]+(?<year>\d{4}|\d\d)$/,
  /^(?<year>\d{4})[-/.\s]*(?<month>[a-z]{3,})[-/.\s]*(?<day>\d\d?)$/,
];

/** Reads a date in the usual spellings, dropping any time of day. `text` has no outer spaces. */
export function readDate(text: string): DateReadings {
  if (text.length > LONGEST_DATE) return {};
  const date = text.toLowerCase().replace(TIME, '').replace(WEEKDAY, '');

  const yearFirst = YEAR_FIRST.exec(date);
  if (yearFirst) return inAnyOrder(day(yearFirst[1], yearFirst[3] ?? yearFirst[5], yearFirst[4] ?? yearFirst[6]));

  const yearLast = YEAR_LAST.exec(date);
  if (yearLast) {
    const [, first, , second, last] = yearLast;
    const shortYear = last.length === 2;
    const ymd = shortYear && first.length === 2 ? day(first, second, last) : undefined;
    return { dmy: day(last, second, first), mdy: day(last, first, second), ymd, shortYear };
  }

  for (const pattern of NAMED_MONTH) {
    const parts = pattern.exec(date)?.groups;
    if (!parts) continue;
    const month = MONTHS.findIndex((name) => name.startsWith(parts.month)) + 1;
    return { ...inAnyOrder(day(parts.year, String(month), parts.day)), shortYear: parts.year.length === 2 };
  }
  return {};
}

function day(year: string, month: string, dayOfMonth: string): number | undefined {
  const fullYear = year.length > 2 ? Number(year) : FIRST_SHORT_YEAR + ((Number(year) + 2000 - FIRST_SHORT_YEAR) % 100);
  return dayNumber(fullYear, Number(month), Number(dayOfMonth));
}

function inAnyOrder(days: number | undefined): DateReadings {
  return { dmy: days, mdy: days, ymd: days };
}
