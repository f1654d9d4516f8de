import { parseDay, type CubeDefinition } from '#types';
import { FIRST_ERROR } from '../values/value.js';

const NUMBER = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([-+]?\d+))?(%?)$/i;

/** A cube's `value` in its format: `null` if it has none, and `undefined` if it does not convert. */
export function firstValueOf({ value, format }: CubeDefinition): number | string | null | undefined {
  if (value === undefined || value === '') return null;
  if (format === 'date') return parseDay(value.trim());
  if (format !== 'number') return value;
  const parts = NUMBER.exec(value.trim());
  if (!parts) return undefined;
  const [, digits, exponent = '0', percent] = parts;
  const number = Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`);
  return Math.abs(number) < FIRST_ERROR ? number + 0 : undefined;
}
