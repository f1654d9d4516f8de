import { counted } from '../kit/index.js';

const NAMED = 3;

/** The IDs of a few instances, or the number of many. */
export function summarise(instances: readonly (string | null)[]): string {
  return instances.length > NAMED ? counted(instances.length, 'instance') : instances.join(', ');
}
