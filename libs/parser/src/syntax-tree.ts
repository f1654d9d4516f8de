/** Where something was written, in UTF-16 units from the start of the rule. `end` is just past it. */
export interface Span {
  start: number;
  end: number;
}

/** A parsed rule, as plain JSON. Names are in upper case; text and member names are as typed. */
export interface Rule {
  header: Header | null;
  /** `null` if there are only spaces and comments. */
  body: Syntax | null;
}

/** `ARGUMENTS(...);` */
export interface Header extends Span {
  parameters: ParameterSyntax[];
}

export interface ParameterSyntax extends Span {
  kind: 'dimension' | 'expression';
  name: string;
  default: Syntax | null;
}

/** Parentheses leave no node of their own. */
export type Syntax =
  | (Span & { kind: 'number'; value: number })
  | (Span & { kind: 'text'; value: string })
  | Named<'name'>
  | Named<'constant'>
  | Named<'variable'>
  | Named<'dimensionArgument'>
  | Named<'expressionArgument'>
  | MemberSyntax
  | SliceSyntax
  | CallSyntax
  | CaseSyntax
  | PrefixSyntax
  | ChainSyntax
  | (Span & { kind: 'assignment'; target: Named<'variable'>; value: Syntax })
  | (Span & { kind: 'sequence'; statements: Syntax[] });

/** `name` is without its `#`, `&`, `$` or `@`. */
export interface Named<Kind extends string> extends Span {
  kind: Kind;
  name: string;
}

export interface MemberSyntax extends Span {
  kind: 'member';
  dimension: Named<'name'> | Named<'dimensionArgument'>;
  prefix: 'NODE' | 'DETAIL' | null;
  name: string;
}

export interface SliceSyntax extends Span {
  kind: 'slice';
  /** The only call that can be sliced is `THISCUBE()`. */
  target: Named<'name'> | Named<'expressionArgument'> | CallSyntax;
  members: MemberSyntax[];
}

export interface CallSyntax extends Named<'call'> {
  args: Syntax[];
}

export interface CaseSyntax extends Span {
  kind: 'case';
  arms: { condition: Syntax; result: Syntax }[];
}

export interface PrefixSyntax extends Span {
  kind: 'prefix';
  operator: '-' | '+' | '.NOT.';
  operand: Syntax;
}

export type InfixOperator = '^' | '*' | '/' | '+' | '-' | '=' | '<>' | '<' | '>' | '<=' | '>=' | '.AND.' | '.OR.';

/** Operators of one level, applied from the left. Being a list, a sum of any length is one level deep. */
export interface ChainSyntax extends Span {
  kind: 'chain';
  first: Syntax;
  links: { operator: InfixOperator; operand: Syntax }[];
}
