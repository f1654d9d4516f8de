import { childrenOf } from './children-of.js';
import type { BoundRule, Expression } from './expression.js';

/** Visits each distinct node of a rule, and of the functions that it calls, once. It does not recurse. */
export function visitRule(rule: BoundRule, visit: (expression: Expression) => void): void {
  nodesOf(rule.body, true).forEach((expression) => visit(expression));
}

/** The distinct nodes at and below `root`, breadth first. */
export function nodesOf(root: Expression, withCallees: boolean): Set<Expression> {
  const nodes = new Set([root]);
  for (const node of nodes) {
    for (const child of childrenOf(node)) nodes.add(child);
    if (withCallees && node.kind === 'call') nodes.add(node.callee.body);
  }
  return nodes;
}

/** Whether a rule, or a function that it calls, has a node of one of these kinds. */
export function reaches(rule: BoundRule, ...kinds: Expression['kind'][]): boolean {
  for (const { kind } of nodesOf(rule.body, true)) if (kinds.includes(kind)) return true;
  return false;
}
