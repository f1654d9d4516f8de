import type { Value } from '../values/value.js';
import type { Expression, Operation } from './expression.js';

export function constant(value: Value): Expression {
  return { kind: 'constant', value };
}

export function apply(operation: Operation, ...args: Expression[]): Expression {
  return { kind: 'apply', operation, args };
}

export function branch(condition: Expression, then: Expression, otherwise: Expression): Expression {
  return { kind: 'if', condition, then, otherwise };
}

export function assign(slot: number, value: Expression): Expression {
  return { kind: 'assign', slot, value };
}

export function variable(slot: number): Expression {
  return { kind: 'variable', slot };
}

export function currentMember(dimension: number): Expression {
  return { kind: 'currentMember', dimension };
}
