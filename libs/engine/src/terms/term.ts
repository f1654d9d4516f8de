import type { BoundCube, Operation, Reducer, Value } from '#metadata';
import type { Block } from '../blocks/block.js';
import type { CellType } from '../storage/cell-codec.js';
import type { TupleTable } from '../storage/tuple-table.js';
import type { Axis } from './axis.js';

/** `nothing` is the type of what is only ever blank or an error. Compiled code keeps `text` and `any` as values. */
export type TermType = CellType | 'any' | 'nothing';

/**
 * A rule with its context worked out: each read names its coordinates, so a part can be moved, shared or calculated
 * by itself. Terms are interned, so equal terms are the same object. Each form lists its `args`.
 *
 * A coordinate is -1 where there is no such member. Every term has a value even then; a read gives blank.
 * A loop that `strides` has one more argument: for how many members in a row the one at hand may stand.
 */
export type Form =
  | { kind: 'constant'; value: Value }
  /** A coordinate that a block or a loop runs over. `copy` tells two along one axis apart. */
  | { kind: 'variable'; axis: Axis; copy: number }
  | { kind: 'fixed'; axis: Axis; index: number }
  /** [coordinate, whole number] */
  | { kind: 'shifted'; axis: Axis }
  /** [member or position] */
  | { kind: 'located'; axis: Axis }
  /** [coordinate]: 1 unless it is -1; the member there. */
  | { kind: 'valid' | 'member' }
  /** [coordinates] */
  | { kind: 'read'; block: Block }
  /** [coordinate along the sweep]: another output of the same sweep, `lag` members on. */
  | { kind: 'recur'; output: number; lag: number }
  /** [coordinates, -1 for unbound]: a cell from an evaluator; if `live`, from the one that is solving this cube. */
  | { kind: 'cell'; cube: BoundCube; live: boolean }
  /** [coordinates]: the cube's formula, by the interpreter. */
  | { kind: 'interpret'; cube: BoundCube; reason: string }
  | { kind: 'self'; cube: BoundCube }
  | { kind: 'random' }
  /** `raw`: on the doubles as they are stored. */
  | { kind: 'apply'; operation: Operation; raw: boolean }
  /** [condition, then, otherwise] */
  | { kind: 'if' }
  /** [coordinate, body, otherwise] */
  | { kind: 'bind'; variable: Term }
  /** [from, to, condition, ...parameters, ...data]: over `from` to before `to`; with `under`, below the member `from`. */
  | { kind: 'scan'; variable: Term; reducer: Reducer; parameterCount: number; under: boolean; strides?: true }
  /** [reverse, condition, data] */
  | { kind: 'lookup'; variable: Term; strides?: true }
  /** [reverse, body] or, for only some members, [reverse, body, first position, next position]; [scope, parent, body] */
  | { kind: 'forMembers' | 'forChildren'; variable: Term; label: number; strides?: true }
  /** [start, finish, body]. Its passes are `counted` unless the cell is known to stay within its limit. */
  | { kind: 'for'; label: number; slot: number; counted: boolean }
  /** [condition, body]; [value] */
  | { kind: 'while' | 'exit'; label: number }
  /** [body] */
  | { kind: 'block'; label: number; slots: readonly (readonly [slot: number, type: TermType])[] }
  /** []; [value] */
  | { kind: 'slot' | 'assign'; slot: number }
  | { kind: 'sequence' }
  /** [body]: a whole cell that may make only one of `RATIONS` parts of its passes. */
  | { kind: 'rationed' }
  /** [body]: another cell's rule, with a count of passes of its own. So its loops alone do not make it volatile. */
  | { kind: 'probe'; volatile: boolean }
  /** [first call, ...functions]: functions that may call each other. */
  | { kind: 'functions' }
  /** [body, within a `parameter` for each coordinate]. Its other arguments are in `slots`. */
  | { kind: 'function'; id: number; slots: readonly (readonly [slot: number, type: TermType])[] }
  | { kind: 'parameter'; variable: Term }
  /** [coordinates, ...other arguments]. It counts as `depth` calls. */
  | { kind: 'call'; id: number; depth: number }
  /** [bodies, each within its parameters]: an argument that is evaluated at each use, for each kind of use. */
  | { kind: 'deferred' }
  /** [coordinates]: one kind of use of the deferred argument in `slot`. */
  | { kind: 'force'; slot: number; use: number }
  /** [coordinates]: their row, or -1. */
  | { kind: 'row'; table: TupleTable }
  /** [base, coordinate]: `base + coordinate * stride`. */
  | { kind: 'offset'; stride: number };

export const RATIONS = 64;

export interface Term {
  readonly id: number;
  readonly form: Form;
  readonly args: readonly Term[];
  readonly type: TermType;
  /** The variables that its value depends on, in the order that a block over them has. */
  readonly free: readonly Term[];
  /** The slots and labels that it uses and does not declare. */
  readonly open: readonly string[];
  /** Evaluating it has an effect, or may give another value each time. */
  readonly volatile: boolean;
  /** It needs the cell that is being calculated, beyond its free variables. */
  readonly pinned: boolean;
  readonly depth: number;
}

/** It may be evaluated once in place of several times, or ahead of a branch. */
export const isRepeatable = (term: Term): boolean => !term.volatile && term.open.length === 0;

/** A function of its free variables alone, so it may also be a block of its own. */
export const isPure = (term: Term): boolean => isRepeatable(term) && !term.pinned;

/** Whether it is short and has no loop, so that it can be a background that is computed on demand. */
export function isInlinable(whole: Term): boolean {
  const loopless = (term: Term): boolean =>
    !('variable' in term.form) && !['block', 'probe'].includes(term.form.kind) && term.args.every(loopless);
  return isPure(whole) && whole.depth < 16 && loopless(whole);
}

export const isNumeric = ({ type }: Term): boolean => type === 'number' || type === 'nothing';

/** Its compiled value is a double. */
export const isUnboxed = ({ type }: Term): boolean => type !== 'any' && type !== 'text';

export function axisOf({ form }: Term): Axis {
  if ('axis' in form) return form.axis;
  throw new Error(`A ${form.kind} term is no coordinate`);
}

export const constantOf = ({ form }: Term): Value | undefined => (form.kind === 'constant' ? form.value : undefined);

/** Whether it is the constant 0 or blank. */
export const isZero = (term: Term): boolean => constantOf(term) === 0;

export const operationOf = ({ form }: Term): string | undefined =>
  form.kind === 'apply' && form.raw ? form.operation.name : undefined;

/** Whether it is 0 in some cells and blank in all others. */
export const isMixedZero = (term: Term): boolean => operationOf(term) === 'zeroOrBlank';

export const isZeroOrBlank = (term: Term): boolean => isZero(term) || isMixedZero(term);

export const cellsOver = (variables: readonly Term[]): number =>
  variables.reduce((all, variable) => all * axisOf(variable).size, 1);

export function mergeTypes(a: TermType, b: TermType): TermType {
  if (a === b || b === 'nothing') return a;
  return a === 'nothing' ? b : 'any';
}

/** The variables of all the lists, in the order that a block over them has. */
export function unite(...lists: readonly (readonly Term[])[]): Term[] {
  const copyOf = ({ form }: Term): number => (form.kind === 'variable' ? form.copy : 0);
  return [...new Set(lists.flat())].sort((a, b) => axisOf(a).id - axisOf(b).id || copyOf(a) - copyOf(b));
}

/** Visits each distinct term once, parents first. */
export function walk(roots: readonly Term[], visit: (term: Term) => void): void {
  const terms = new Set(roots);
  for (const term of terms) {
    visit(term);
    for (const arg of term.args) terms.add(arg);
  }
}

/** Whether it has no effect but to count toward the cell's limits. */
export function onlyCounts(term: Term): boolean {
  let only = term.open.length === 0;
  walk(
    [term],
    ({ form }) => (only &&= form.kind !== 'random' && form.kind !== 'interpret' && !('live' in form && form.live)),
  );
  return only;
}

/** Why some of the terms call the interpreter, or `null` if none does. */
export function whyInterpreted(terms: readonly Term[]): string | null {
  let reason: string | null = null;
  walk(terms, ({ form }) => (reason ??= form.kind === 'interpret' ? form.reason : null));
  return reason;
}
