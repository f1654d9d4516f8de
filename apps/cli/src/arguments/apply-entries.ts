import { CubewrightError } from '#types';
import type { Instance } from '#engine';
import { UsageError } from '../usage-error.js';
import type { Entry } from './cell-arguments.js';
import { findPart } from './find-part.js';
import { parseNumber } from './parse-number.js';

/** Enters the values of `--set`, in order. */
export function applyEntries(instance: Instance, entries: readonly Entry[]): void {
  for (const { written, cube, at, value } of entries) {
    try {
      const { format } = findPart('cube', cube, instance.model.cubes);
      instance.set(cube, at, value === '' ? null : format === 'number' ? parseNumber(value) : value);
    } catch (error) {
      if (error instanceof UsageError || (error instanceof CubewrightError && error.code !== 'LIMIT_EXCEEDED')) {
        throw new UsageError(`--set '${written}': ${error.message}`);
      }
      throw error;
    }
  }
}
