import { getHeapStatistics } from 'node:v8';
import { CubewrightError } from '#types';

export const hasHeapFor = (bytes: number): boolean => bytes <= getHeapStatistics().heap_size_limit;

/**
 * Refuses a file that is within its limit, but whose parser would run out of heap, which no program survives. `needed`
 * is an estimate on the low side.
 */
export function checkHeap(file: string, needed: number, cure: string): void {
  if (hasHeapFor(needed)) return;
  const { heap_size_limit: limit } = getHeapStatistics();
  const [more, most] = [needed, limit].map((bytes) => Math.round(bytes / 2 ** 20));
  const message = `Reading ${file} takes at least ${more} MB, more than the limit of the heap (${most} MB); ${cure}`;
  throw new CubewrightError('LIMIT_EXCEEDED', message);
}
