import type { Hierarchy, MemberName } from '../values/member.js';
import type { Value } from '../values/value.js';

/**
 * A bound rule. Every built-in is defined in terms of these few forms, so the interpreter and the compiler know only
 * them. Cubes and dimensions are indexes into the bound model. An expression may be shared by several parents.
 *
 * Wherever a form takes a condition, a count or a member and is given an error, that error is its result.
 */
export type Expression =
  | { kind: 'constant'; value: Value }
  /** The cube at the context. A slice is an `at` around this. */
  | { kind: 'read'; cube: number }
  /** Evaluates all arguments, left to right, and then the operation. */
  | { kind: 'apply'; operation: Operation; args: Expression[] }
  | { kind: 'applyToDimension'; operation: DimensionOperation; dimension: number; args: Expression[] }
  /** Conditions go through `toTruth`. CASE is a chain of these. */
  | { kind: 'if'; condition: Expression; then: Expression; otherwise: Expression }
  /** Short-circuits, and gives 1 or 0. */
  | { kind: 'and' | 'or'; left: Expression; right: Expression }
  | MemberForm
  | BindingForm
  | Scan
  | Statement
  | HomeForm;

export type MemberForm =
  /** The current member; the root where the dimension is unbound. */
  | { kind: 'currentMember'; dimension: number }
  /** The member, or `#REF`. */
  | { kind: 'memberReference'; dimension: number; member: MemberName }
  /** A member reference written as a condition: 1 if it is the current member, else 0. */
  | { kind: 'isCurrent'; dimension: number; member: MemberName }
  /** The calculation date, or `#N/A`. */
  | { kind: 'calculationDate' }
  /**
   * GROUPBY's test, by `inGroup` or `inPeriod`, against the member from before the innermost scan or member loop.
   * `dimension` is the association's target; `null` for a date cube, which is tested against the date dimension.
   */
  | { kind: 'inGroup'; association: Expression; dimension: number | null };

export type BindingForm =
  /** AT: `member` goes through `toBinding`. With no such member the result is blank. */
  | { kind: 'at'; dimension: number; member: Expression; body: Expression }
  /** Binds the detail `direction * count` places on (`count` goes through `toWhole`); out of range, `otherwise`. */
  | { kind: 'shift'; dimension: number; direction: 1 | -1; count: Expression; body: Expression; otherwise: Expression }
  /** At a detail, just `body`. At an aggregate or unbound, binds the last detail under it; 0 if there is none. */
  | { kind: 'atLastDetail'; dimension: number; body: Expression }
  /** CONSOL. */
  | { kind: 'unbind'; dimension: number; body: Expression }
  /** THIS. */
  | { kind: 'atHome'; body: Expression };

/** Evaluates `count` and `parameters`, and then at each detail in range `condition` and, where it holds, `data`. */
export interface Scan {
  kind: 'scan';
  dimension: number;
  /**
   * `upTo`: the last `count` details (all, without it; `#NUM` if less than 1) that end with the current one, or with
   * the last under an aggregate; 0 if it has none. `before`: the details before the current one, or under an aggregate.
   */
  range: 'all' | 'upTo' | 'before';
  count: Expression | null;
  parameters: Expression[];
  condition: Expression | null;
  data: Expression[];
  reducer: Reducer;
}

/** Variables are slots in the frame of the rule or called function; labels are unique within it. Loops give 0. */
export type Statement =
  | { kind: 'sequence'; statements: Expression[] }
  | { kind: 'variable'; slot: number }
  | { kind: 'assign'; slot: number; value: Expression }
  /** A rule or an inlined function: sets its `slots` to 0 on entry, and can be left by `exit`. */
  | { kind: 'block'; label: number; slots: number[]; body: Expression }
  /** RETURN or BREAK: leaves the block or loop with that label, which then gives `value`. */
  | { kind: 'exit'; label: number; value: Expression }
  /** `start` and `finish` go through `toWhole`. */
  | { kind: 'for'; label: number; slot: number; start: Expression; finish: Expression; body: Expression }
  | { kind: 'while'; label: number; condition: Expression; body: Expression }
  /** `reverse` goes through `toTruth`. */
  | { kind: 'forMembers'; label: number; dimension: number; reverse: Expression; body: Expression }
  /** Visits what `membersUnder(hierarchy, scope, parent)` gives. */
  | { kind: 'forChildren'; label: number; dimension: number; scope: Expression; parent: Expression; body: Expression }
  /** DLOOKUP: `data` at the first detail where `condition` holds, else 0. `reverse` goes through `toTruth`. */
  | { kind: 'lookup'; dimension: number; reverse: Expression; condition: Expression; data: Expression }
  /** A function that is not inlined. `depth` is how many calls this one adds to its frame's, inlined ones included. */
  | { kind: 'call'; callee: BoundRule; args: Expression[]; depth: number }
  /** Evaluates that argument of the enclosing `call` afresh, in the caller's frame and the present context. */
  | { kind: 'argument'; index: number }
  /** Ends the cell's evaluation with `#LIMIT`: inlined calls have passed the limit. */
  | { kind: 'overLimit' };

export type HomeForm =
  /** INPUT and SELF. Without a home cube they are bound as the constant `#VALUE`. */
  { kind: 'input' | 'self' } | { kind: 'isInput'; cube: number } | { kind: 'random' | 'user' };

export interface BoundRule {
  body: Expression;
  slotCount: number;
}

/** What a result is when it is neither blank nor an error. */
export type ResultType = 'number' | 'text' | 'any';

/** A pure function of values. */
export interface Operation {
  /** A built-in's name, or an operator: `+ - * / ^ negate = <> < > <= >= not isBlank isNotAvailable`. Unique. */
  name: string;
  result: ResultType;
  apply(...args: Value[]): Value;
  /**
   * The same for arguments that are all numbers or blanks, with no conversions and no errors among them. The result
   * is then a number or an error, whatever `result` says. It lets compiled loops stay on doubles.
   */
  onNumbers?: (...args: number[]) => number;
}

/** A pure function of a dimension's members and of values. */
export interface DimensionOperation {
  name: string;
  result: ResultType;
  apply(hierarchy: Hierarchy, ...args: Value[]): Value;
}

export interface Reducer {
  /** `sum`, `average`, `count`, `max` and `min` have loops of their own in the compiler. Others use a built-in's name. */
  name: string;
  result: ResultType;
  /** A member whose data are all blank makes no difference to it. */
  skipsBlanks?: boolean;
  /** Gives an error, in place of a reduction, for bad parameters. */
  start(...parameters: Value[]): Reduction | number;
}

export interface Reduction {
  /** Takes the data of one member. An error that it returns ends the scan and is the result; else it returns 0. */
  add(...data: Value[]): number;
  finish(): Value;
}
