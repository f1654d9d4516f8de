/**
 * Bounds on a term with too many cells to calculate, from the least and greatest values of its small parts. They show,
 * say, that `ROUND(PRICE * (1 - REBATE), 2)` is never an error, or that `MIN(0, PRICE * REBATE)` is always 0.
 */
import { isBlank } from '#metadata';
import type { Block } from '../blocks/block.js';
import { isWild } from '../blocks/tame.js';
import { cellsOver, constantOf, isUnboxed, operationOf, RATIONS, type Term, walk } from '../terms/term.js';
import { COMPARISONS, TESTS } from '../terms/terms.js';
import type { Facts, Summary } from './facts.js';
import { type Support, union } from './support.js';

/** Outside `support`, a term is no error and lies from `low` to `high`. A blank counts as 0. */
export interface Bound {
  support: Support;
  low: number;
  high: number;
  blank: 'never' | 'always' | 'sometimes';
  /** How many loops and calls evaluating it may begin. */
  loops: number;
}

export interface Exceptions {
  /** Where a dense block of the term's values is wild. */
  ofTable(block: Block, term: Term): Support;
  /** The same for any read, with a bound on its size elsewhere. */
  ofRead(read: Term): { support: Support; magnitude: number } | null;
}

/** Each rises or falls with each argument, so its extremes lie where the arguments have theirs. */
const MONOTONE = new Set(['+', '-', '*', '<', '>', '<=', '>=', 'negate', 'whole', 'MAX', 'MIN', 'TRUNC', 'SQRT', 'LN']);
const MOST_ARGUMENTS = 4;

/** Rounded away to a power of two, so that few edits change it, and with it the plan. */
const extreme =
  (direction: 1 | -1): Summary<number> =>
  (values, size) => {
    let most = -Infinity;
    for (let cell = 0; cell < size; cell++) if (!isWild(values[cell])) most = Math.max(most, direction * values[cell]);
    if (most === 0 || most === -Infinity) return 0;
    const power = Math.sign(most) * 2 ** Math.floor(Math.log2(Math.abs(most)));
    return direction * (power >= most ? power : most > 0 ? 2 * power : power / 2);
  };
const [LOWEST, HIGHEST] = [extreme(-1), extreme(1)];
const HAS_BLANK: Summary<boolean> = (values, size) => values.subarray(0, size).some(isBlank);

export class Bounds {
  private readonly known: Map<Term, Bound | null> = new Map();

  constructor(
    private readonly facts: Facts,
    private readonly exceptions: Exceptions,
  ) {}

  of(term: Term): Bound | null {
    if (!this.known.has(term)) this.known.set(term, isUnboxed(term) ? this.measure(term) : null);
    return this.known.get(term) ?? null;
  }

  private measure(term: Term): Bound | null {
    const { form, args } = term;
    const name = operationOf(term) ?? '';
    if (form.kind === 'constant') {
      const value = this.facts.graph.setting.codec.encode(form.value);
      return isWild(value) ? null : { ...between(value, value), blank: isBlank(value) ? 'always' : 'never' };
    }
    if (cellsOver(term.free) <= this.facts.graph.tuning.observeUpTo) return this.observed(term);
    if (term.volatile && form.kind !== 'if' && form.kind !== 'apply') return null;
    if (form.kind === 'valid' || TESTS.has(name)) return term.volatile ? null : between(0, 1);
    if (form.kind === 'read') {
      const safety = this.exceptions.ofRead(term);
      return safety && { ...between(-safety.magnitude, safety.magnitude), support: safety.support, blank: 'sometimes' };
    }
    if (form.kind === 'if') return this.either(args);
    if (form.kind !== 'apply' || !form.raw || args.length > MOST_ARGUMENTS) return null;
    const parts = args.map((arg) => this.of(arg));
    if (!parts.every((part) => part !== null)) return null;
    if (name === 'asNumber' || name === 'skipNotAvailable') return parts[0];
    const results = resultsOf(name, form.operation.onNumbers as (...args: number[]) => number, parts, args);
    return results && !results.some(isWild)
      ? { ...between(Math.min(...results), Math.max(...results)), ...joined(parts) }
      : null;
  }

  private either([condition, ...arms]: readonly Term[]): Bound | null {
    const test = this.of(condition);
    if (!test) return null;
    const [mayHold, mayFail] = [test.low !== 0 || test.high !== 0, test.low <= 0 && test.high >= 0];
    const parts = arms.filter((_, i) => (i === 0 ? mayHold : mayFail)).map((arm) => this.of(arm));
    if (!parts.every((part) => part !== null)) return null;
    return {
      low: Math.min(...parts.map(({ low }) => low)),
      high: Math.max(...parts.map(({ high }) => high)),
      blank: parts.every(({ blank }) => blank === parts[0].blank) ? parts[0].blank : 'sometimes',
      ...joined([test, ...parts]),
    };
  }

  /** A loop is run on a ration of the cell's passes. Where that is too little it gives an error, and so an exception. */
  private observed(term: Term): Bound | null {
    const { facts } = this;
    const { graph } = facts;
    const block =
      term.volatile && onlyLoops(term) && facts.observes
        ? graph.blockOf(graph.terms.make({ kind: 'rationed' }, [term], term.type), term.free, term.free)
        : facts.table(term);
    return (
      block && {
        support: this.exceptions.ofTable(block, term),
        low: facts.observe(block, LOWEST),
        high: facts.observe(block, HIGHEST),
        blank: facts.observe(block, HAS_BLANK) ? 'sometimes' : 'never',
        loops: Number(term.volatile),
      }
    );
  }
}

/** The one value that a term has outside the bound's support, if so. It must be all of the rule that has loops. */
export function onlyValue({ low, high, blank, loops }: Bound): number | null {
  if (low !== high || blank === 'sometimes' || loops > RATIONS) return null;
  return blank === 'always' ? -0 : low;
}

function between(low: number, high: number): Bound {
  return { support: [], low: low + 0, high: high + 0, blank: 'never', loops: 0 };
}

function joined(parts: readonly Bound[]): Pick<Bound, 'support' | 'loops'> {
  return {
    support: union(...parts.map(({ support }) => support)),
    loops: parts.reduce((sum, { loops }) => sum + loops, 0),
  };
}

/** Results of an operation among which are its least and its greatest; `null` if they cannot be named. */
function resultsOf(
  name: string,
  apply: (...args: number[]) => number,
  parts: readonly Bound[],
  args: readonly Term[],
): number[] | null {
  const [first, second] = parts;
  const atCorners = (): number[] =>
    parts
      .reduce<number[][]>((all, { low, high }) => all.flatMap((corner) => [low, high].map((x) => [...corner, x])), [[]])
      .map((corner) => apply(...corner));
  if (MONOTONE.has(name)) return atCorners();
  if (name === 'ABS') return first.low < 0 && first.high > 0 ? [0, ...atCorners()] : atCorners();
  if (name === 'ROUND') return constantOf(args[1]) === undefined ? null : atCorners();
  if (name === '/') return second.low > 0 || second.high < 0 ? atCorners() : null;
  if (name === '^') return first.low > 0 || (first.low === 0 && second.low > 0) ? atCorners() : null;
  if (name === 'MOD') return second.low > 0 ? [-second.high, second.high] : null;
  if (!COMPARISONS.has(name) && name !== 'not') return null;
  return parts.every(({ low, high }) => low === high) ? atCorners() : [0, 1];
}

/** Whether its only effect is to count toward the cell's limits. */
function onlyLoops(term: Term): boolean {
  let only = term.open.length === 0 && !term.pinned;
  walk(
    [term],
    ({ form }) => (only &&= form.kind !== 'random' && form.kind !== 'interpret' && !('live' in form && form.live)),
  );
  return only;
}
