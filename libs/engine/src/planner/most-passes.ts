import { childrenOf, type Expression } from '#metadata';
import type { Dimension } from '../members/dimension.js';
import { type BoundedFor, isBounded } from './effects.js';

/** The most passes that one evaluation can make, given the most that each loop makes when it is run. */
export function mostPasses(
  node: Expression,
  passes: ReadonlyMap<BoundedFor, number>,
  dimensions: readonly Dimension[],
): number {
  const within = childrenOf(node).reduce((sum, child) => sum + mostPasses(child, passes, dimensions), 0);
  if (isBounded(node)) return (passes.get(node) ?? 0) * (1 + within);
  const { kind } = node;
  const repeats = kind === 'scan' || kind === 'lookup' || kind === 'forMembers' || kind === 'forChildren';
  return repeats ? within * (1 + dimensions[node.dimension].members.length) : within;
}
