import { LOCALE } from '../../kit/formats.js';

/** How a locale writes numbers and dates. Digits are always 0 to 9, and the calendar is Gregorian. */
export interface Notation {
  locale: string;
  decimal: string;
  group: string;
  dateOrder: ('day' | 'month' | 'year')[];
  numbers: Intl.NumberFormat;
  smallNumbers: Intl.NumberFormat;
  dates: Intl.DateTimeFormat;
}

export function notationOf(locale: string): Notation {
  const plain = { numberingSystem: 'latn' };
  const numbers = new Intl.NumberFormat(locale, {
    ...plain,
    minimumFractionDigits: 2,
    maximumFractionDigits: 2,
    trailingZeroDisplay: 'stripIfInteger',
    signDisplay: 'negative',
  });
  const smallNumbers = new Intl.NumberFormat(locale, {
    ...plain,
    maximumSignificantDigits: 4,
    signDisplay: 'negative',
  });
  const dates = new Intl.DateTimeFormat(locale, {
    ...plain,
    calendar: 'gregory',
    timeZone: 'UTC',
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
  });
  const symbol = (type: string): string => numbers.formatToParts(1234567.5).find((part) => part.type === type)!.value;
  const dateOrder = dates
    .formatToParts(0)
    .flatMap(({ type }) => (type === 'day' || type === 'month' || type === 'year' ? type : []));
  return { locale, decimal: symbol('decimal'), group: symbol('group'), dateOrder, numbers, smallNumbers, dates };
}

export const NOTATION = notationOf(LOCALE);
