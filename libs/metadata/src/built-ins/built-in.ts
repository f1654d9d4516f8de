import type { Syntax } from '#parser';
import type { Expression } from '../binding/expression.js';
import type { CubeOperand, CubeOutline } from '../binding/operand.js';

/** One entry of the table from which validation, completion and the function reference are all made. */
export interface BuiltIn {
  readonly name: string;
  /** Other spellings that rules may use. */
  readonly aliases?: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly help: string;
  /** A rule that uses it. */
  readonly example: string;
  /** Its meaning. It is called only with an allowed number of arguments. */
  lower(call: BuiltInCall): Expression;
}

export interface BuiltInFamily {
  readonly title: string;
  /** What holds for all its functions. */
  readonly help: string;
  readonly builtIns: readonly BuiltIn[];
}

export interface Parameter {
  readonly name: string;
  /** A dimension is always the first parameter. */
  readonly kind: 'dimension' | 'value' | 'condition' | 'variable' | 'cube';
  readonly optional?: boolean;
  /** What stands for it when it is left out, and how a rule spells that. */
  readonly default?: { readonly value: number; readonly spelling: string };
  /** How many times the last parameter may be given. */
  readonly repeats?: number;
}

/** One use of a built-in. Arguments count from 0, the dimension included. Bind each at most once. */
export interface BuiltInCall {
  readonly args: readonly Syntax[];
  readonly dimension: number;
  /** The argument, else its default. */
  value(index: number): Expression;
  /** The argument, or `null` if it was left out. */
  given(index: number): Expression | null;
  /** The same, with a member reference read as a test of the current member. */
  condition(index: number): Expression | null;
  /** The slot of an argument that has to be a variable. */
  variable(index: number): number;
  /** An argument that has to be a cube which `suits`; `null` if it is not. `wanted` words that for the message. */
  cube(index: number, wanted: string, suits?: (cube: CubeOutline) => boolean): CubeOperand | null;
  /** Binds `syntax` in place of the argument. */
  valueAs(index: number, syntax: Syntax): Expression;
  /** The cube being calculated, if there is one. */
  home(): CubeOutline | null;
  /** A slot that no variable has. It must be written before it is read. */
  freshSlot(): number;
  /** Makes a loop. A BREAK in the arguments that `build` binds leaves it. */
  loop(build: (label: number) => Expression): Expression;
  /** The label that RETURN or BREAK leaves. */
  labelOf(target: 'rule' | 'loop'): number;
}
