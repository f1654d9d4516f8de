/**
 * Bounds on a term with too many cells to calculate, from the least and greatest values of its small parts. They show,
 * say, that `ROUND(PRICE * (1 - REBATE), 2)` is never an error, or that `MIN(0, PRICE * REBATE)` is always 0.
 */
import { isBlank } from '#metadata';
import type { Block } from '../blocks/block.js';
import { isWild } from '../blocks/tame.js';
import { isBalance } from '../interpreter/balances.js';
import {
  axisOf,
  cellsOver,
  constantOf,
  type Form,
  isMixedZero,
  isNumeric,
  isPure,
  onlyCounts,
  operationOf,
  type Term,
  walk,
} from '../terms/term.js';
import { COMPARISONS, MIRRORED, OPPOSITE, TESTS } from '../terms/terms.js';
import { applied, between, type Bound, exactly, given, isAlwaysZero, joined, mayBeZero, oneOf } from './bound.js';
import { conjunctsOf } from './conditions.js';
import type { Facts, Summary } from './facts.js';
import { forSome, type Support } from './support.js';

export interface Exceptions {
  /** Where a dense block of the term's values is wild. */
  ofTable(block: Block, term: Term): Support;
  /** The same for any read, with a bound on its size elsewhere. */
  ofRead(read: Term): { support: Support; magnitude: number } | null;
}

const MOST_ARGUMENTS = 4;
/** The arm of each condition that is taken into account is measured afresh. */
const MOST_CONDITIONS = 3;

/** Rounded away to four bits, so that few edits change it, and with it the plan. */
const extreme =
  (direction: 1 | -1): Summary<number> =>
  (values, size) => {
    let most = -Infinity;
    for (let cell = 0; cell < size; cell++) if (!isWild(values[cell])) most = Math.max(most, direction * values[cell]);
    if (most === 0 || most === -Infinity) return 0;
    const step = Math.max(Number.MIN_VALUE, 2 ** (Math.floor(Math.log2(Math.abs(most))) - 3));
    return direction * Math.ceil(most / step) * step;
  };
const [LOWEST, HIGHEST] = [extreme(-1), extreme(1)];
const HAS_BLANK: Summary<boolean> = (values, size) => values.subarray(0, size).some(isBlank);
/** Rounded down to a power of 256, and at most 1. */
const LEAST: Summary<number> = (values, size) => {
  let least = 1;
  for (let cell = 0; cell < size; cell++) while (values[cell] !== 0 && Math.abs(values[cell]) < least) least /= 256;
  return least;
};

export class Bounds {
  /** `known` may start with what the conditions around some terms, `depth` of them, say of their parts. */
  constructor(
    private readonly facts: Facts,
    private readonly exceptions: Exceptions,
    private readonly assumed: ReadonlyMap<Term, Bound> = new Map(),
    private readonly depth: number = 0,
    private readonly known: Map<Term, Bound | null> = new Map(assumed),
  ) {}

  of(term: Term): Bound | null {
    if (!this.known.has(term)) {
      const bound = term.type === 'text' ? null : this.measure(term);
      this.known.set(term, bound && typeof term.type === 'object' ? { ...bound, mayBeMember: true } : bound);
    }
    return this.known.get(term) ?? null;
  }

  private measure(term: Term): Bound | null {
    const { form, args } = term;
    if (form.kind === 'constant') {
      const value = this.facts.graph.setting.codec.encode(form.value);
      return isWild(value) ? null : exactly(value);
    }
    if (isMixedZero(term)) return { ...between(0, 0), blank: 'sometimes' };
    if (term.type !== 'any' && cellsOver(term.free) <= this.facts.graph.tuning.observeUpTo) return this.observed(term);
    if (term.volatile && form.kind !== 'if' && form.kind !== 'apply') return null;
    if (form.kind === 'valid' || (form.kind === 'apply' && TESTS.has(form.operation.name)))
      return term.volatile ? null : between(0, 1);
    if (form.kind === 'read') {
      const safety = this.exceptions.ofRead(term);
      return safety && { ...between(-safety.magnitude, safety.magnitude), support: safety.support, blank: 'sometimes' };
    }
    if (form.kind === 'if') return this.either(args);
    if (form.kind === 'scan' || form.kind === 'lookup') return this.looped(term, form);
    if (form.kind !== 'apply' || args.length > MOST_ARGUMENTS) return null;
    const tested = !form.raw && COMPARISONS.has(form.operation.name) ? this.compared(form.operation.name, args) : null;
    if (tested) return tested;
    const parts = args.map((arg) => this.of(arg));
    return parts.every((part) => part !== null) ? applied(term, parts) : null;
  }

  private either([condition, ...arms]: readonly Term[]): Bound | null {
    const test = this.of(condition);
    if (!test) return null;
    const taken = [!isAlwaysZero(test), mayBeZero(test)];
    const parts = arms.flatMap((arm, i) => (taken[i] ? this.where(condition, i === 0, arm).of(arm) : []));
    if (parts.length === 0 || !parts.every((part) => part !== null)) return null;
    return { ...oneOf(parts), ...joined([test, ...parts]) };
  }

  /** The bounds for an arm that is taken only if the condition holds, or only if it fails. */
  private where(condition: Term, holds: boolean, arm: Term): Bounds {
    const { facts, exceptions, depth } = this;
    if (depth === MOST_CONDITIONS || !isPure(condition) || constantOf(arm) !== undefined) return this;
    const parts = new Set<Term>();
    walk([arm], (part) => parts.add(part));
    const assumed = new Map(this.assumed);
    let learned = false;
    const learn = (own: Term, relation: string, other: Term): void => {
      if (!parts.has(own) || constantOf(own) !== undefined || !isNumeric(own) || !isNumeric(other)) return;
      const [before, limit] = [assumed.get(own) ?? this.of(own), this.of(other)];
      if (before && limit) learned = Boolean(assumed.set(own, given(before, relation, limit)));
    };
    for (const test of holds ? conjunctsOf(facts, condition) : [condition]) {
      const name = operationOf(test) ?? '';
      const [left, right] = COMPARISONS.has(name) ? test.args : [test, facts.graph.terms.zero];
      const stated = COMPARISONS.has(name) ? name : '<>';
      const relation = holds ? stated : OPPOSITE[stated];
      learn(left, relation, right);
      learn(right, MIRRORED[relation], left);
    }
    return learned ? new Bounds(facts, exceptions, assumed, depth + 1) : this;
  }

  /** For the loops that give 0 or blank if no member counts, rather than an error. */
  private looped(term: Term, form: Form & { kind: 'scan' | 'lookup' }): Bound | null {
    const { terms } = this.facts.graph;
    const name = form.kind === 'lookup' ? form.kind : isBalance(form.reducer) ? 'balance' : form.reducer.name;
    if (!['lookup', 'balance', 'sum', 'count', 'max', 'min'].includes(name)) return null;
    const [condition, datum = terms.one] = term.args.slice(form.kind === 'lookup' ? 1 : 2);
    const parts = [condition, datum, form.kind === 'lookup' ? term.args[0] : terms.zero].map((part) => this.of(part));
    if (!parts.every((part) => part !== null)) return null;
    const [, data] = parts;
    const times = name === 'sum' || name === 'count' ? axisOf(form.variable).size : 1;
    // An average may round to just beyond its data.
    const reach = name === 'balance' ? 2 : times;
    const bound = between(Math.min(0, reach * data.low), Math.max(0, reach * data.high));
    if (isWild(bound.low) || isWild(bound.high)) return null;
    return {
      ...bound,
      blank: name === 'balance' || (name === 'lookup' && data.blank !== 'never') ? 'sometimes' : 'never',
      mayBeMember: data.mayBeMember,
      support: forSome(joined(parts).support, form.variable),
    };
  }

  /** Texts can be put in order, and anything but a date can be tested for equality, without an error. */
  private compared(name: string, args: readonly Term[]): Bound | null {
    const isEquality = name === '=' || name === '<>';
    if (!args.every(({ type }) => (isEquality ? type !== 'date' && type !== 'any' : type === 'text'))) return null;
    const parts = args.map((arg) =>
      arg.type !== 'text' ? this.of(arg) : constantOf(arg) === undefined ? this.observed(arg) : between(0, 0),
    );
    return parts.every((part) => part !== null) ? { ...between(0, 1), ...joined(parts) } : null;
  }

  /** A loop is run on a ration of the cell's passes. Where that is too little it gives an error, and so an exception. */
  private observed(term: Term): Bound | null {
    const { facts } = this;
    const { graph } = facts;
    if (cellsOver(term.free) > graph.tuning.observeUpTo) return null;
    const block =
      term.volatile && onlyCounts(term) && !term.pinned && facts.observes
        ? graph.blockOf(graph.terms.make({ kind: 'rationed' }, [term], term.type), term.free, term.free)
        : facts.table(term);
    return (
      block && {
        support: this.exceptions.ofTable(block, term),
        low: facts.observe(block, LOWEST) + 0,
        high: facts.observe(block, HIGHEST) + 0,
        least: facts.observe(block, LEAST),
        blank: facts.observe(block, HAS_BLANK) ? 'sometimes' : 'never',
        loops: Number(term.volatile),
      }
    );
  }
}
