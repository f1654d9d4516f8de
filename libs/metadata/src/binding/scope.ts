import type { Named, Span } from '#parser';
import { didYouMean } from '../validation/problems.js';
import { BAD_VALUE } from '../values/value.js';
import type { Expression } from './expression.js';
import { constant } from './forms.js';
import type { Frame } from './frame.js';
import type { Operand } from './operand.js';
import type { RuleReport } from './rule-report.js';

/** Stands for a dimension that is faulty, or for a `$` argument while its function is only checked. */
export const NO_DIMENSION = -1;

/** The names that the text of one formula, or of one use of a function, can see. */
export class Scope {
  readonly dimensions: Map<string, number> = new Map();
  readonly operands: Map<string, Operand> = new Map();
  readonly variables: Map<string, number> = new Map();
  /** Where each variable is first read, and which are given a value anywhere. */
  readonly firstReads: Map<string, number> = new Map();
  readonly assigned: Set<string> = new Set();
  /** The labels of the loops around the present place, the innermost last. */
  readonly loops: number[] = [];
  /** What RETURN leaves. */
  readonly label: number;
  returns: boolean = false;

  constructor(
    readonly frame: Frame,
    readonly report: RuleReport,
    /** False in the uses of a function: its text is checked once, by itself. */
    readonly checks: boolean,
    /** How many inlined calls lie around it. */
    readonly calls: number,
  ) {
    this.label = frame.labelCount++;
  }

  slotToRead({ name, start }: Named<'variable'>): number {
    if (!this.firstReads.has(name)) this.firstReads.set(name, start);
    return this.slotOf(name);
  }

  slotToAssign({ name }: Named<'variable'>): number {
    this.assigned.add(name);
    return this.slotOf(name);
  }

  /** A variable needs no declaration, so one that is misspelt is just 0. */
  warnOfUnassigned(): void {
    const [name, offset] = [...this.firstReads].find(([read]) => !this.assigned.has(read)) ?? [];
    if (offset === undefined) return;
    const nearest = didYouMean(
      `&${name}`,
      [...this.assigned].map((other) => `&${other}`),
    );
    this.report.warn(
      offset,
      `&${name} is never assigned, so it is 0`,
      nearest ?? `assign it with &${name} := Value; = only compares`,
    );
  }

  private slotOf(variable: string): number {
    const slot = this.variables.get(variable) ?? this.frame.slotCount++;
    this.variables.set(variable, slot);
    return slot;
  }

  /** Reports a fault, and gives an expression to go on with. */
  fault({ start }: Span, message: string, suggest?: () => string | undefined): Expression {
    if (this.checks) this.report.error(start, message, suggest);
    return constant(BAD_VALUE);
  }
}
