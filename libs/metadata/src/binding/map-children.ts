import { childrenOf } from './children-of.js';
import type { Expression } from './expression.js';

/** A copy with other children, if any differs. The statements of a sequence are mapped in their order. */
export function mapChildren(node: Expression, map: (child: Expression) => Expression): Expression {
  const original = childrenOf(node);
  const children = new Set<unknown>(original);
  const mapped = (field: unknown): unknown =>
    Array.isArray(field) ? field.map(mapped) : children.has(field) ? map(field as Expression) : field;
  const copy = Object.fromEntries(Object.entries(node).map(([name, field]) => [name, mapped(field)])) as Expression;
  return childrenOf(copy).every((child, at) => child === original[at]) ? node : copy;
}
