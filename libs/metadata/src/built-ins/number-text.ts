import { BAD_NUMBER, checked, OVER_LIMIT } from '../values/value.js';
import { LONGEST_TEXT } from './longest-text.js';

/** The shortest decimal form, without an exponent, cut or padded to `places` if they are given. */
export function numberToText(value: number, places?: number): string | number {
  if (places !== undefined && places < 0) return BAD_NUMBER;
  if (places !== undefined && places > LONGEST_TEXT) return OVER_LIMIT;
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const point = Number(exponent) + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const decimals = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  const fraction = places === undefined ? decimals : decimals.slice(0, places).padEnd(places, '0');
  const size = fraction === '' ? whole : `${whole}.${fraction}`;
  return value < 0 && /[1-9]/.test(size) ? `-${size}` : size;
}

/** The first number in a text as an accountant might write it, or 0. */
export function textToNumber(text: string): number {
  const bare = text.replace(/[\p{Sc},\s]/gu, '').replaceAll('\u2212', '-');
  const found = /([-(]?)(\d+\.?\d*|\.\d+)(%?)/.exec(bare);
  if (!found) return 0;
  const [, sign, digits, percent] = found;
  const size = Number(percent ? `${digits}e-2` : digits);
  return checked(sign || bare.endsWith('-') ? -size : size);
}
