import type { BoundRule } from '../binding/expression.js';
import { visitRule } from '../binding/visit-rule.js';

/** The cubes that a rule may depend on, also through the functions that it calls. */
export function cubesRead(rule: BoundRule | null): number[] {
  const cubes = new Set<number>();
  if (rule) visitRule(rule, (node) => (node.kind === 'read' || node.kind === 'isInput') && cubes.add(node.cube));
  return [...cubes];
}
