import type { PositionTest } from '#metadata';
import type { Diagnostic } from '#types';
import type { Dimension } from './dimension.js';

/** A warning for each number that a rule compares a member with, and that is a member's name but no position. */
export function mistakenPositions(tests: readonly PositionTest[], dimensions: readonly Dimension[]): Diagnostic[] {
  return tests
    .filter(({ dimension, position }) => {
      const within = dimensions[dimension];
      return position > within.members.length && within.referenced({ name: String(position), prefix: null });
    })
    .map(({ ifNamed }) => ifNamed);
}
