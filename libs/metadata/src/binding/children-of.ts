import type { Expression } from './expression.js';

/** The direct sub-expressions, in the order of evaluation. For a `call` these are its arguments, not its callee. */
export function childrenOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'apply':
    case 'applyToDimension':
    case 'call':
      return expression.args;
    case 'if':
      return [expression.condition, expression.then, expression.otherwise];
    case 'and':
    case 'or':
      return [expression.left, expression.right];
    case 'inGroup':
      return [expression.association];
    case 'at':
      return [expression.member, expression.body];
    case 'shift':
      return [expression.count, expression.body, expression.otherwise];
    case 'atLastDetail':
    case 'unbind':
    case 'atHome':
    case 'block':
      return [expression.body];
    case 'scan': {
      const { count, parameters, condition, data } = expression;
      return [count, ...parameters, condition, ...data].filter((child) => child !== null);
    }
    case 'sequence':
      return expression.statements;
    case 'assign':
    case 'exit':
      return [expression.value];
    case 'for':
      return [expression.start, expression.finish, expression.body];
    case 'while':
      return [expression.condition, expression.body];
    case 'forMembers':
      return [expression.reverse, expression.body];
    case 'forChildren':
      return [expression.scope, expression.parent, expression.body];
    case 'lookup':
      return [expression.reverse, expression.condition, expression.data];
    case 'constant':
    case 'read':
    case 'currentMember':
    case 'memberReference':
    case 'isCurrent':
    case 'calculationDate':
    case 'variable':
    case 'argument':
    case 'overLimit':
    case 'input':
    case 'self':
    case 'isInput':
    case 'random':
    case 'user':
      return [];
  }
}
