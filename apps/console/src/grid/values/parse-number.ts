import type { Notation } from './notation.js';

const POWERS: Record<string, number> = { '%': -2, k: 3, m: 6 };

/** Multiplies by a power of ten without the error of binary arithmetic: 7% is 0.07, not 0.07000000000000001. */
export function shift(value: number, power: number): number {
  const [digits, exponent = 0] = String(value).split('e');
  return Number(`${digits}e${Number(exponent) + power}`);
}

/**
 * A number as people and spreadsheets write it, or undefined. Separators of thousands must stand where they belong, so
 * that a number in another notation, such as 1,5 in English, is refused rather than read as 15.
 */
export function parseNumber(typed: string, { decimal, group }: Notation): number | undefined {
  const text = typed
    .replace(/\p{Cf}/gu, '')
    // Between digits, as in 1€50, it stands for the decimal sign.
    .replace(/(?<!\d)\p{Sc}|\p{Sc}(?!\s*\d)/gu, '')
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .trim();
  // Accounting formats show 0 as a dash.
  if (text === '-') return 0;
  const inBrackets = /^\((.*)\)$/.exec(text)?.[1].trim();
  const parts = /^([+-]?) *([\d.,' ]*?\d[.,]?)(?:e([+-]?\d{1,3}))? *([%km]?)$/i.exec(inBrackets ?? text);
  if (!parts || (inBrackets && parts[1])) return undefined;
  const [, sign, digits, exponent = 0, suffix] = parts;
  const [whole, fraction = '', ...more] = digits.split(decimal);
  const grouped = whole.replaceAll(group.replace(/\s/, ' ').replace('’', "'"), '_');
  const isWhole = /^(\d*|[1-9]\d{0,2}(_\d{3})+|[1-9]\d?(_\d{2})+_\d{3})$/.test(grouped);
  if (!isWhole || more.length > 0 || !/^\d*$/.test(fraction)) return undefined;
  const power = Number(exponent) + (POWERS[suffix.toLowerCase()] ?? 0);
  const value = Number(`0${grouped.replaceAll('_', '')}.${fraction}0e${power}`);
  if (!Number.isFinite(value)) return undefined;
  return (sign === '-' || inBrackets) && value !== 0 ? -value : value;
}
