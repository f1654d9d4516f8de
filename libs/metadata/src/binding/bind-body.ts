import { BAD_VALUE, BLANK } from '../values/value.js';
import { bindCondition, bindExpression } from './bind-expression.js';
import { bindOperand } from './bind-operand.js';
import type { Expression } from './expression.js';
import { constant } from './forms.js';
import type { Operand } from './operand.js';
import { NO_DIMENSION, type Scope } from './scope.js';
import type { UserFunction } from './user-function.js';
import { nodesOf } from './visit-rule.js';

/** What a call gives for the `$` parameters and for the `@` parameters, each in order. */
export interface Arguments {
  dimensions: number[];
  operands: Operand[];
}

export const NO_ARGUMENTS: Arguments = { dimensions: [], operands: [] };

/** Binds a whole rule in a scope of its own. A required argument may be missing only while the rule is checked. */
export function bindBody(
  { parameters, body }: Pick<UserFunction, 'parameters' | 'body'>,
  given: Arguments,
  scope: Scope,
  asCondition: boolean = false,
): Expression {
  for (const { kind, name, default: value } of parameters) {
    if (kind === 'dimension') {
      scope.dimensions.set(name, given.dimensions[scope.dimensions.size] ?? NO_DIMENSION);
    } else {
      const operand = given.operands[scope.operands.size] ?? (value && bindOperand(value, scope));
      scope.operands.set(name, operand ?? { shape: 'other', expression: constant(BAD_VALUE) });
    }
  }
  if (!body) return constant(BLANK);

  const { label, variables } = scope;
  const bound = (asCondition ? bindCondition : bindExpression)(body, scope);
  if (scope.checks) scope.warnOfUnassigned();
  const result = scope.returns ? withoutTailReturn(bound, label) : bound;
  const isLeft =
    scope.returns && [...nodesOf(result, false)].some((node) => node.kind === 'exit' && node.label === label);
  return isLeft || variables.size > 0 ? { kind: 'block', label, slots: [...variables.values()], body: result } : result;
}

/** Expressions may be shared, so this copies what it changes. */
function withoutTailReturn(node: Expression, label: number): Expression {
  if (node.kind === 'exit' && node.label === label) return withoutTailReturn(node.value, label);
  if (node.kind === 'if') {
    const then = withoutTailReturn(node.then, label);
    const otherwise = withoutTailReturn(node.otherwise, label);
    return then === node.then && otherwise === node.otherwise ? node : { ...node, then, otherwise };
  }
  if (node.kind !== 'sequence') return node;
  const last = node.statements[node.statements.length - 1];
  const tail = withoutTailReturn(last, label);
  return tail === last ? node : { kind: 'sequence', statements: node.statements.with(-1, tail) };
}
