import { UsageError } from '../usage-error.js';

/** No separators: one argument cannot show whether `1,234` is above a thousand or below two. */
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:e([+-]?\d+))?\s*(%)?$/i;

export function parseNumber(text: string): number {
  if (text === '') throw new UsageError('A number must follow the =');
  const parts = NUMBER.exec(text);
  // Moving the exponent gives the double nearest to what was typed, which dividing by 100 may not.
  const value = parts ? Number(`${parts[1]}e${Number(parts[2] ?? 0) - (parts[3] ? 2 : 0)}`) : NaN;
  if (!Number.isFinite(value)) throw new UsageError(`${text} is not a number. Write one as 1234.5, -2e6 or 12%.`);
  return value;
}
