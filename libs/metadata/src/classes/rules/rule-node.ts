export type OperationType = 'plus' | 'minus' | 'mult' | 'div' | 'exp' | 'neg' | 'and' | 'or' | 'not';
export type ComparisonType = 'equal' | 'notEq' | 'greater' | 'greaterEq' | 'less' | 'lessEq';

/** A rule as JSON. The rule-building classes have these very fields. */
export type RuleNode =
  | { kind: 'constant'; type: 'number' | 'literal' | 'builtin'; value: number | string }
  | VariableNode
  | MemberNode
  | { kind: 'cube'; name: string; indexes: MemberNode[] }
  | { kind: 'operation'; type: OperationType; operand1?: RuleNode; operand2?: RuleNode }
  | { kind: 'comparison'; type: ComparisonType; operand1?: RuleNode; operand2?: RuleNode }
  | { kind: 'functionCall'; type: 'builtin' | 'userFunction'; name: string; args: RuleNode[] }
  | { kind: 'assignment'; variable?: VariableNode; expression?: RuleNode }
  | { kind: 'block'; expressions: RuleNode[] };

export interface VariableNode {
  kind: 'variable';
  type: 'auto' | 'expression' | 'dimension';
  name: string;
}

export interface MemberNode {
  kind: 'memberReference';
  dimension: string;
  member: string;
}

/** By level of precedence. */
export const OPERATOR_LEVELS = [
  { and: '.AND.', or: '.OR.' },
  { equal: '=', notEq: '<>', greater: '>', greaterEq: '>=', less: '<', lessEq: '<=' },
  { plus: '+', minus: '-' },
  { mult: '*', div: '/' },
  { exp: '^' },
] as const;
