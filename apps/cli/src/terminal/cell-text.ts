import type { Address } from '#types';

/** A cell as `--set` takes it. */
export function cellText(cube: string, at: Address): string {
  const members = Object.entries(at).map(([dimension, member]) => `[${dimension}:${member}]`);
  return cube + members.join('');
}
