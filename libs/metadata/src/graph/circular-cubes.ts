import type { BoundCube } from '../binding/bound-model.js';
import type { BoundRule } from '../binding/expression.js';
import { nodesOf } from '../binding/visit-rule.js';
import { cyclicComponents } from './cycles.js';

/**
 * The cubes whose formulas lead back to themselves. Called functions are nodes of the graph too, after the cubes, so
 * one that many formulas share is gone through only once.
 */
export function circularCubes(cubes: readonly BoundCube[]): Set<number> {
  const rules = cubes.map(({ rule }) => rule);
  const callees = new Map<BoundRule, number>();
  const edges: number[][] = [];
  for (const rule of rules) {
    const targets: number[] = [];
    for (const node of rule ? nodesOf(rule.body, false) : []) {
      if (node.kind === 'read' || node.kind === 'isInput') targets.push(node.cube);
      if (node.kind !== 'call') continue;
      const callee = callees.get(node.callee) ?? rules.push(node.callee) - 1;
      callees.set(node.callee, callee);
      targets.push(callee);
    }
    edges.push(targets);
  }
  return new Set(cyclicComponents(edges).flatMap((component) => component.filter((node) => node < cubes.length)));
}
