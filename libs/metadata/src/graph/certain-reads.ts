import { childrenOf } from '../binding/children-of.js';
import type { BoundRule, Expression } from '../binding/expression.js';
import { nodesOf, reaches } from '../binding/visit-rule.js';

/** The cubes that every evaluation of a rule reads, in the very context in which it starts. */
export function certainReads(rule: BoundRule | null): number[] {
  const cubes = new Set<number>();
  const rules = new Set(rule ? [rule] : []);

  /** Notes the certain reads of `node`, and says whether evaluation certainly goes on after it. */
  const follow = (node: Expression): boolean => {
    switch (node.kind) {
      case 'read':
        cubes.add(node.cube);
        return true;
      case 'apply':
      case 'applyToDimension':
      case 'sequence':
      case 'assign':
        return childrenOf(node).every(follow);
      case 'inGroup':
        return follow(node.association);
      case 'if':
        return follow(node.condition) && !mayLeave(node.then) && !mayLeave(node.otherwise);
      case 'and':
      case 'or':
        return follow(node.left) && !mayLeave(node.right);
      case 'block':
        return follow(node.body) || !mayLeave(node);
      case 'exit':
        follow(node.value);
        return false;
      case 'while':
        follow(node.condition);
        return !mayLeave(node);
      case 'for':
        return follow(node.start) && follow(node.finish) && !mayLeave(node);
      case 'call':
        rules.add(node.callee);
        return !mayLeave(node);
      default:
        return !mayLeave(node);
    }
  };
  for (const { body } of rules) follow(body);
  return [...cubes];
}

/** Whether RETURN, BREAK or INPUT can carry the evaluation out of `root`. An argument of a call may hold any of them. */
function mayLeave(root: Expression): boolean {
  const nodes = [...nodesOf(root, false)];
  const labels = new Set(nodes.flatMap((node) => (node.kind !== 'exit' && 'label' in node ? node.label : [])));
  return nodes.some((node) => {
    if (node.kind === 'exit') return !labels.has(node.label);
    if (node.kind === 'call') return reaches(node.callee, 'input', 'overLimit');
    return node.kind === 'input' || node.kind === 'overLimit' || node.kind === 'argument';
  });
}
