import { OPERATORS } from '#metadata';
import { positionOf } from '../blocks/key-index.js';
import { axisOf, cellsOver, isNumeric, isPure, operationOf, type Term } from '../terms/term.js';
import { COMPARISONS, OPPOSITE } from '../terms/terms.js';
import type { Facts } from './facts.js';

/** The scanned member belongs to the group at `target` if `key` is that coordinate. */
export interface Grouping {
  key: Term;
  target: Term;
}

/** `key = wanted`, where only `key` depends on the scanned member. */
interface Equality {
  key: Term;
  wanted: Term;
}

/** The parts of a condition that `.AND.` joins. */
export function conjunctsOf(facts: Facts, condition: Term): Term[] {
  const { one, zero } = facts.graph.terms;
  if (condition === one) return [];
  if (condition.form.kind !== 'if' || condition.args[2] !== zero) return [condition];
  return [...conjunctsOf(facts, condition.args[0]), ...conjunctsOf(facts, condition.args[1])];
}

export const cannotFail = (facts: Facts, condition: Term): boolean =>
  isNumeric(condition) && facts.magnitude(condition) < Infinity;

/** The comparison that holds just where this one does not; `null` for any other test, or one that may be an error. */
export function oppositeOf(facts: Facts, test: Term): Term | null {
  const name = operationOf(test) ?? '';
  if (name === 'isTrue') return oppositeOf(facts, test.args[0]);
  return COMPARISONS.has(name) && isPure(test) && cannotFail(facts, test)
    ? facts.graph.terms.apply(OPERATORS[OPPOSITE[name] as keyof typeof OPERATORS], ...test.args)
    : null;
}

/** Splits a condition into tests of membership in a group, and the others. An error in a test reaches every group. */
export function sortConditions(
  facts: Facts,
  variable: Term,
  condition: Term,
): { groupings: Grouping[]; filters: Term[] } {
  const groupings: Grouping[] = [];
  const filters: Term[] = [];
  for (const conjunct of conjunctsOf(facts, condition)) {
    const grouping = filters.every((filter) => cannotFail(facts, filter))
      ? groupingOf(facts, variable, conjunct)
      : null;
    if (grouping) groupings.push(grouping);
    else filters.push(conjunct);
  }
  return { groupings, filters };
}

function equalityOf(variable: Term, test: Term): Equality | null {
  if (test.form.kind !== 'apply' || test.form.operation.name !== '=' || !isPure(test)) return null;
  const [key, wanted] = test.args[0].free.includes(variable) ? test.args : test.args.toReversed();
  return key.free.includes(variable) &&
    !wanted.free.includes(variable) &&
    key.type === wanted.type &&
    key.type !== 'any'
    ? { key, wanted }
    : null;
}

function groupingOf(facts: Facts, variable: Term, test: Term): Grouping | null {
  const { terms, tuning } = facts.graph;
  const equality = equalityOf(variable, test);
  if (equality?.wanted.form.kind !== 'member') return null;
  const [target] = equality.wanted.args;
  if (cellsOver(equality.key.free) > 8 * tuning.observeUpTo || facts.magnitude(equality.key) === Infinity) return null;
  return { key: terms.located(axisOf(target), equality.key), target };
}

/** The position of the first or last detail that passes the test, or 0, if an index can find it. */
export function indexedPosition(
  facts: Facts,
  variable: Term,
  test: Term,
  last: boolean,
): { of(value: Term): Term; equality: Equality } | null {
  const equality = equalityOf(variable, test);
  const keys = equality?.key.free.length === 1 && axisOf(variable).size > 0 ? facts.table(equality.key) : null;
  if (!equality || !keys || facts.use(keys).wild) return null;
  return { of: (value) => positionOf(facts.graph, keys, value, last), equality };
}

/** A way to make a test like `CODE = THIS(CODE)` one of membership in a group. */
export interface PeerGroup {
  test: Term;
  /** The group, or -1 for a value that names none. */
  target: Term;
  /** What stands for the test where there is such a group, and where there is none. */
  within: Term;
  without: Term;
}

export function peerGroup(facts: Facts, variable: Term, condition: Term): PeerGroup | null {
  const { terms, setting } = facts.graph;
  for (const test of conjunctsOf(facts, condition)) {
    const equality = equalityOf(variable, test);
    if (
      !equality ||
      equality.wanted.form.kind === 'member' ||
      equality.wanted.free.length === 0 ||
      facts.magnitude(equality.wanted) === Infinity
    )
      continue;
    const { key, wanted } = equality;
    const compared = (a: Term, b: Term): Term => terms.rebuild(test, [a, b]);
    const dimension = setting.dimensions.find((each) => each === key.type);
    if (dimension && operationOf(test) === '=' && facts.partHolding(wanted, dimension) === 'details') {
      const target = terms.located(terms.axis(dimension.index), wanted);
      return { test, target, within: compared(key, terms.member(target)), without: compared(key, terms.blank) };
    }
    // Any other value stands for the first member that has it.
    const index = indexedPosition(facts, variable, test, false);
    if (!index) continue;
    const [own, target] = [key, wanted].map((value) => terms.located(axisOf(variable), index.of(value)));
    return { test, target, within: compared(terms.member(own), terms.member(target)), without: terms.zero };
  }
  return null;
}

/** The last detail that a test like `MEMBER(D) <= THIS(MEMBER(D))` lets through. */
export function lastAllowed({ graph: { terms } }: Facts, variable: Term, test: Term): Term | null {
  const flipped = test.args[1] === terms.member(variable);
  const [scanned, bound] = flipped ? test.args.toReversed() : test.args;
  const steps = (flipped ? ['>=', '>'] : ['<=', '<']).indexOf(operationOf(test) ?? '');
  if (steps < 0 || scanned !== terms.member(variable) || bound.form.kind !== 'member' || bound.free.includes(variable))
    return null;
  return axisOf(bound.args[0]) === axisOf(variable) ? terms.shifted(bound.args[0], terms.constant(0 - steps)) : null;
}
