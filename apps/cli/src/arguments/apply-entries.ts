import { CubewrightError, type CubeFormat } from '#types';
import type { Instance } from '#engine';
import { UsageError } from '../usage-error.js';
import type { Entry } from './cell-arguments.js';
import { findPart } from './find-part.js';

/** No separators: one argument cannot show whether `1,234` is above a thousand or below two. */
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:e([+-]?\d+))?\s*(%)?$/i;

/** Enters the values of `--set`, in order. */
export function applyEntries(instance: Instance, entries: readonly Entry[]): void {
  for (const { written, cube, at, value } of entries) {
    try {
      instance.set(cube, at, convert(value, findPart('cube', cube, instance.model.cubes).format));
    } catch (error) {
      if (error instanceof UsageError || (error instanceof CubewrightError && error.code !== 'LIMIT_EXCEEDED')) {
        throw new UsageError(`--set '${written}': ${error.message}`);
      }
      throw error;
    }
  }
}

export function convert(text: string, format: CubeFormat): number | string | null {
  if (text === '') return null;
  if (format !== 'number') return text;
  const parts = NUMBER.exec(text);
  // Moving the exponent gives the double nearest to what was typed, which dividing by 100 may not.
  const value = parts ? Number(`${parts[1]}e${Number(parts[2] ?? 0) - (parts[3] ? 2 : 0)}`) : NaN;
  if (!Number.isFinite(value)) throw new UsageError(`${text} is not a number. Write one as 1234.5, -2e6 or 12%.`);
  return value;
}
