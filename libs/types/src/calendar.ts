/** Dates are whole days since 1899-12-30, in the years 1 to 9999, with no time zone. */
const MS_PER_DAY = 86_400_000;
const UNIX_EPOCH = 25_569;

export const FIRST_DAY = -693_593;
export const LAST_DAY = 2_958_465;

export interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The day number of a date, or `undefined` if the calendar has no such date. */
export function dayNumber(year: number, month: number, day: number): number | undefined {
  const exists = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  return exists ? new Date(0).setUTCFullYear(year, month - 1, day) / MS_PER_DAY + UNIX_EPOCH : undefined;
}

export function calendarDate(days: number): CalendarDate {
  const date = new Date((days - UNIX_EPOCH) * MS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** `YYYY-MM-DD`. */
export function formatDay(days: number): string {
  return new Date((days - UNIX_EPOCH) * MS_PER_DAY).toISOString().slice(0, 10);
}

/** Reads `YYYY-MM-DD` or `YYYY/MM/DD`. */
export function parseDay(text: string): number | undefined {
  const parts = /^(\d{4})([-/])(\d\d)\2(\d\d)$/.exec(text);
  return parts ? dayNumber(Number(parts[1]), Number(parts[3]), Number(parts[4])) : undefined;
}
