export const LOCALE = globalThis.navigator?.language ?? 'en-US';

const MOMENT = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });
const EXACT_MOMENT = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'short', timeStyle: 'medium' });
const NUMBER = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 1 });
const BYTE_UNITS = ['B', 'KB', 'MB', 'GB', 'TB'];

export const showTime = (iso: string | null): string => (iso ? MOMENT.format(new Date(iso)) : '');
export const showExactTime = (iso: string): string => EXACT_MOMENT.format(new Date(iso));
export const showNumber = (number: number): string => NUMBER.format(number);

export function showBytes(bytes: number): string {
  const power = Math.min(BYTE_UNITS.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${showNumber(bytes / 1024 ** power)} ${BYTE_UNITS[power]}`;
}

export function showDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${showNumber(milliseconds)} ms`;
  return milliseconds < 120_000 ? `${showNumber(milliseconds / 1000)} s` : `${showNumber(milliseconds / 60_000)} min`;
}

export function counted(count: number, noun: string): string {
  return `${showNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `NOT_LOADED` and `setData` become "Not loaded" and "Set data". */
export function inWords(identifier: string): string {
  const words = identifier
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
