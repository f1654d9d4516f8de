import { childrenOf } from '../binding/children-of.js';
import type { Expression } from '../binding/expression.js';
import { nodesOf } from '../binding/visit-rule.js';
import type { Hierarchy } from '../values/member.js';

/** How many combinations of members an evaluation goes through for certain, unless it meets an error. */
export function certainVisits(root: Expression, hierarchies: readonly Hierarchy[]): number {
  const visits = (node: Expression): number => {
    const visitsAll = node.kind === 'forMembers' || (node.kind === 'scan' && node.range === 'all' && !node.condition);
    if (!visitsAll && !ALWAYS_RUN.has(node.kind)) return 1;
    const inner = childrenOf(node).reduce((most, child) => Math.max(most, visits(child)), 1);
    return visitsAll ? hierarchies[node.dimension].detailCount * inner : inner;
  };
  return [...nodesOf(root, false)].some(({ kind }) => kind === 'exit') ? 1 : visits(root);
}

/** The forms that evaluate all their children. */
const ALWAYS_RUN: ReadonlySet<Expression['kind']> = new Set(['apply', 'sequence', 'assign', 'block', 'unbind']);
