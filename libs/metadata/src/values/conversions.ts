import { FIRST_DAY, formatDay, LAST_DAY } from '#types';
import { BAD_NUMBER, BAD_VALUE, DateValue, FIRST_ERROR, isBlank, isError, type Value } from './value.js';

/** A date is its day number and a member its position. Blanks and errors stay as they are; text is `#VALUE`. */
export function toNumber(value: Value): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return BAD_VALUE;
  return value instanceof DateValue ? value.day : value.index + 1;
}

/** A count, position or code: cut toward zero, and never blank. */
export function toWhole(value: Value): number {
  return Math.trunc(toNumber(value)) + 0;
}

/** 1, 0 or an error. */
export function toTruth(value: Value): number {
  const number = toNumber(value);
  if (number >= FIRST_ERROR) return number;
  return number === 0 ? 0 : 1;
}

/** Blank is `""`. Only an error stays a number. */
export function toText(value: Value): string | number {
  if (typeof value === 'string') return value;
  if (typeof value !== 'number') return value instanceof DateValue ? formatDay(value.day) : value.name;
  if (isError(value)) return value;
  return isBlank(value) ? '' : String(value);
}

/** The day in which `days` falls; `#NUM` outside the years 1 to 9999. An error stays as it is. */
export function toDate(days: number): DateValue | number {
  if (days >= FIRST_ERROR) return days;
  const day = Math.floor(days) + 0;
  return day >= FIRST_DAY && day <= LAST_DAY ? new DateValue(day) : BAD_NUMBER;
}

/** The leftmost error, or 0. It outranks any fault in converting the other values. */
export function firstError(values: readonly Value[]): number {
  for (const value of values) if (isError(value)) return value as number;
  return 0;
}
