import { addLocale, format, getFormatInfo, isValidFormat } from 'numfmt';
import type { Value } from '../../graphql/index.js';
import type { Cube } from '../outline.js';
import { NOTATION } from './notation.js';
import { shift } from './parse-number.js';

export type Format = Pick<Cube, 'format' | 'display'>;

/** A code that ISO 639 leaves for private use. It gives number formats the same separators that typing takes. */
const LOCALE = 'qaa';
addLocale({ decimal: NOTATION.decimal, group: NOTATION.group }, LOCALE);

const EXCEL_DAY_OF_1970 = 25_569;
const DAY_MS = 86_400_000;

export function usablePattern(pattern: string | null | undefined): string | null {
  return pattern && isValidFormat(pattern) ? pattern : null;
}

/** With the number format that is in force: the view's, or else the model's. */
export function formatted(cube: Cube, formats: Record<string, string>): Cube {
  return { ...cube, display: usablePattern(formats[cube.name]) ?? usablePattern(cube.display) };
}

export function isPercent({ format, display }: Format): boolean {
  return format === 'NUMBER' && display !== null && getFormatInfo(display).isPercent;
}

/** As in a spreadsheet, 5 typed in a percentage is 5%. */
export function withUnit(typed: string, format: Format): string {
  return isPercent(format) ? typed.replace(/\d[.,]?(?=[\s)]*$)/, '$&%') : typed;
}

/** The places of the value itself that its format shows: 3 for 0.0%. */
export function decimalsOf({ display }: Format): number | undefined {
  if (display === null) return undefined;
  const { type, maxDecimals, scale } = getFormatInfo(display);
  return type === 'general' || type === 'scientific'
    ? undefined
    : Math.max(0, maxDecimals + Math.round(Math.log10(scale)));
}

export function showValue(value: Value | null, { format: kind, display }: Format): string {
  if (value === null) return '';
  const byPattern = (number: number): string => format(display!, number, { locale: LOCALE, nbsp: false });
  if (typeof value === 'number')
    return display ? byPattern(value) : (Math.abs(value) < 1 ? NOTATION.smallNumbers : NOTATION.numbers).format(value);
  const time = kind === 'DATE' ? Date.parse(value) : NaN;
  if (Number.isNaN(time)) return value;
  return display ? byPattern(time / DAY_MS + EXCEL_DAY_OF_1970) : NOTATION.dates.format(time);
}

/** For editing and copying: unrounded, as far as a spreadsheet's 15 digits go, and in a form that reads back. */
export function spellValue(value: Value | null, format: Format): string {
  if (typeof value !== 'number') return value ?? '';
  const rounded = Number(value.toPrecision(15));
  return (isPercent(format) ? `${shift(rounded, 2)}%` : String(rounded)).replace('.', NOTATION.decimal);
}
