export type DecimalMark = '.' | ',';

/** What a text means with each decimal mark. A reading that is missing is impossible. */
export type NumberReadings = Partial<Record<DecimalMark, number>>;

const PLAIN_INTEGER = /^-?\d+$/;
const GROUPED_INTEGER = /^-?[1-9]\d{0,2}(?:,\d{3})+$/;
const LONGEST_NUMBER = 1000;

//   number = prefix digits [exponent] suffix, where prefix and suffix hold signs, brackets, a currency symbol and %
const NUMBER = /^([^\d.,]*)([\d.,](?:[\d.,'’\s]*[\d.,])?)(?:e([-+]?\d{1,4}))?([^\d.,]*)$/i;
const SIGNS: Readonly<Record<string, number>> = { '|': 1, '+|': 1, '|+': 1, '-|': -1, '|-': -1, '(|)': -1 };
/** Only these words are known to leave a number as it is: after one, `k`, `Mio` and `CR` do not. */
const CURRENCY =
  /(?:US|AU|CA|NZ|HK|[ACRS])?\$|\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|CZK|kr|zł|Kč|Ft|円/u;
/** Spreadsheets put these round numbers in languages that are written from the right. */
const DIRECTION_MARKS = /[\u200e\u200f\u061c]/g;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const ACCOUNTING_ZERO = /^(?:\p{Sc}\s*[-–—]|[-–—]\s*\p{Sc})$/u;
/** In much of Europe `100,-` is 100 with no cents, and `kr.100` is 100 crowns. Elsewhere they are -100 and 0.1. */
const DOUBTFUL_MARK = /[.,]\s*[-−–]|\p{L}[.,]\d/u;

/** Thousands are grouped by threes, or by twos before the last three, as in India. */
const DIGITS: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^(\d*|[1-9]\d{0,2}([,'’\s])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.'’\s])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
};

/** Reads a number as accountants and spreadsheets write it. `text` has no outer spaces. */
export function readNumber(text: string): NumberReadings {
  if (PLAIN_INTEGER.test(text)) return either(Number(text) + 0);
  if (text.length > LONGEST_NUMBER) return {};
  // Whole files are written this way, and the general pattern is much slower.
  if (GROUPED_INTEGER.test(text)) {
    const whole = Number(text.replaceAll(',', ''));
    return text.indexOf(',') === text.length - 4 ? { '.': whole, ',': whole / 1000 } : { '.': whole };
  }
  if (ACCOUNTING_ZERO.test(text)) return either(0);
  const parts = NUMBER.exec(
    text
      .replace(DIRECTION_MARKS, '')
      .replace(/[−–]/g, '-')
      .replace(FULL_WIDTH, (character) => character.normalize('NFKC')),
  );
  if (!parts) return {};

  const [, prefix, digits, exponent, suffix] = parts;
  const dress = `${prefix}|${suffix}`.replace(/\s/g, '');
  const percent = dress.includes('%');
  const sign = SIGNS[dress.replace(percent ? '%' : CURRENCY, '')];
  if (sign === undefined || (dress !== '|' && hasDoubtfulMark(text))) return {};

  const readings: NumberReadings = {};
  for (const mark of ['.', ','] as const) {
    const [, whole = '', , fraction = ''] = DIGITS[mark].exec(digits) ?? [];
    const wholeDigits = whole.replace(/\D/g, '');
    if (wholeDigits + fraction === '' || (exponent !== undefined && wholeDigits !== whole)) continue;
    // A percentage moves the exponent, since dividing by 100 would round a second time.
    readings[mark] = sign * Number(`${wholeDigits}.${fraction}e${Number(exponent ?? 0) - (percent ? 2 : 0)}`) + 0;
  }
  return readings;
}

/** Whether a point or a comma may not be a decimal mark at all, which would change the sign or the size. */
export function hasDoubtfulMark(text: string): boolean {
  return DOUBTFUL_MARK.test(text);
}

/** The currency that a number is written with, if any. */
export function currencyOf(text: string): string | undefined {
  return CURRENCY.exec(text)?.[0];
}

function either(value: number): NumberReadings {
  return { '.': value, ',': value };
}
