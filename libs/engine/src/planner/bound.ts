import { isBlank, isError, toDate } from '#metadata';
import { isWild } from '../blocks/tame.js';
import { constantOf, type Form, isNumeric, RATIONS, type Term } from '../terms/term.js';
import { COMPARISONS } from '../terms/terms.js';
import { type Support, union } from './support.js';

/** Outside `support`, a term is no error and no text, and as a number lies from `low` to `high`. A blank counts as 0. */
export interface Bound {
  support: Support;
  low: number;
  high: number;
  /** It is 0, or at least this far from it. */
  least: number;
  /** It is never 0, although that lies between its ends. */
  skipsZero?: boolean;
  blank: 'never' | 'always' | 'sometimes';
  mayBeMember?: boolean;
  /** How many loops and calls evaluating it may begin. */
  loops: number;
}

/** Each rises or falls with each argument, so its extremes lie where the arguments have theirs. */
const MONOTONE = new Set(['+', '-', '*', '<', '>', '<=', '>=', 'negate', 'whole', 'MAX', 'MIN', 'TRUNC', 'SQRT', 'LN']);
/** A sum of two doubles is a multiple of this share of the smaller. */
const LAST_BIT = 2 ** -53;

export function between(low: number, high: number): Bound {
  const least = low === 0 && high === 0 ? Infinity : Math.max(0, low, -high);
  return { support: [], low: low + 0, high: high + 0, least, blank: 'never', loops: 0 };
}

export const exactly = (value: number): Bound => ({
  ...between(value, value),
  blank: isBlank(value) ? 'always' : 'never',
});

/** What a result needs from the parts that go into it. */
export function joined(parts: readonly Bound[]): Pick<Bound, 'support' | 'loops'> {
  return {
    support: union(...parts.map(({ support }) => support)),
    loops: parts.reduce((sum, { loops }) => sum + loops, 0),
  };
}

/** For a value that is that of one of the parts. */
export function oneOf(parts: readonly Bound[]): Bound {
  return {
    low: Math.min(...parts.map(({ low }) => low)),
    high: Math.max(...parts.map(({ high }) => high)),
    least: Math.min(...parts.map(({ least }) => least)),
    skipsZero: !parts.some(mayBeZero),
    blank: parts.every(({ blank }) => blank === parts[0].blank) ? parts[0].blank : 'sometimes',
    mayBeMember: parts.some(({ mayBeMember }) => mayBeMember),
    ...joined(parts),
  };
}

export const mayBeZero = ({ low, high, skipsZero }: Bound): boolean => low <= 0 && high >= 0 && !skipsZero;

export const isAlwaysZero = ({ low, high }: Bound): boolean => low === 0 && high === 0;

export const sizeOf = ({ low, high }: Bound): number => Math.max(-low, high);

/** The one value that a term has outside the bound's support, if so. It must be all of the rule that has loops. */
export function onlyValue({ low, high, blank, loops }: Bound): number | null {
  if (low !== high || blank === 'sometimes' || loops > RATIONS) return null;
  return blank === 'always' ? -0 : low;
}

/** The bound of `own` where it stands in that relation to `other`. */
export function given(own: Bound, relation: string, other: Bound): Bound {
  const low = ['>', '>=', '='].includes(relation) ? Math.max(own.low, other.low) : own.low;
  const high = ['<', '<=', '='].includes(relation) ? Math.min(own.high, other.high) : own.high;
  const rulesOutZero =
    relation === '>' ? other.low >= 0 : relation === '<' ? other.high <= 0 : relation === '<>' && isAlwaysZero(other);
  const skipsZero = own.skipsZero === true || rulesOutZero;
  return low > high ? own : { ...own, low, high, skipsZero, support: union(own.support, other.support) };
}

/** The bound of an operation's result; `null` if it may be an error, or nothing is known of the operation. */
export function applied({ form, args }: Term, parts: readonly Bound[]): Bound | null {
  const { operation, raw } = form as Form & { kind: 'apply' };
  const { name, onNumbers } = operation;
  if (name === 'asNumber' || name === 'skipNotAvailable') return { ...parts[0], mayBeMember: false };
  // A member is compared with a date by its period, and not at all with one of another dimension.
  const comparesMembers =
    COMPARISONS.has(name) && !args.some(isNumeric) && parts.some(({ mayBeMember }) => mayBeMember);
  const results = onNumbers && (raw || !comparesMembers) ? resultsOf(name, onNumbers, parts, args) : null;
  if (!results || results.some(isWild)) return null;
  const mayBeDate = !raw && operation.result === 'any';
  if (mayBeDate && results.some((days) => isError(toDate(days)))) return null;
  const low = Math.min(...results);
  const bound = between(mayBeDate ? Math.floor(low) : low, Math.max(...results));
  return { ...bound, least: Math.max(bound.least, leastOf(name, parts)), ...joined(parts) };
}

function leastOf(name: string, parts: readonly Bound[]): number {
  const least = Math.min(...parts.map((part) => part.least));
  if (name === '+' || name === '-') return Math.min(1, least * LAST_BIT);
  if (name === '*') return parts[0].least * parts[1].least || 0;
  return ['negate', 'ABS', 'MAX', 'MIN'].includes(name) ? least : 0;
}

/** Results of an operation, or numbers beyond them, among which are its least and its greatest. */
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
  if (name === '/' || name === 'MOD') {
    if (mayBeZero(second)) return null;
    if (isAlwaysZero(first)) return [0];
    if (name === '/' && (second.low > 0 || second.high < 0)) return atCorners();
    const size = name === '/' ? sizeOf(first) / second.least : sizeOf(second);
    return name === '/' || second.low > 0 ? [-size, size] : null;
  }
  if (name === '^') return first.low > 0 || (first.low === 0 && second.low > 0) ? atCorners() : null;
  if (!COMPARISONS.has(name) && name !== 'not') return null;
  return parts.every(({ low, high }) => low === high) ? atCorners() : [0, 1];
}
