import {
  BLANK,
  type Hierarchy,
  inGroup,
  inPeriod,
  isBlank,
  isError,
  Member,
  NOT_AVAILABLE,
  type Operation,
  toBinding,
  toFormat,
  toNumber,
  toTruth,
  toWhole,
  type Value,
} from '#metadata';
import type { CubeFormat } from '#types';
import { firstDetail, lastDetail } from '../interpreter/context.js';
import { startDate } from '../interpreter/interpreter.js';
import type { TermType } from './term.js';

/** An operation that the engine adds to a rule. It knows its result's type more closely than a built-in does. */
export interface TypedOperation extends Operation {
  type: TermType;
}

function typed(name: string, type: TermType, apply: (...args: Value[]) => Value): TypedOperation {
  return { name, type, result: 'any', apply };
}

function onAnyDouble(name: string, apply: (value: Value) => number): TypedOperation {
  return { ...typed(name, 'number', apply), onNumbers: apply };
}

/** These four never give an error. */
export const IS_TRUE = onAnyDouble('isTrue', (value) => Number(toTruth(value) === 1));
export const IS_FALSE = onAnyDouble('isFalse', (value) => Number(toTruth(value) === 0));
export const IS_ERROR = onAnyDouble('isError', (value) => Number(isError(value)));
export const SKIP_NOT_AVAILABLE = onAnyDouble('skipNotAvailable', (value) =>
  value === NOT_AVAILABLE ? BLANK : toNumber(value),
);

export const IS_SMALL_WHOLE = onAnyDouble('isSmallWhole', (value) =>
  Number(Number.isInteger(value) && Math.abs(value as number) < 2 ** 50),
);
export const IS_SAME = typed('isSame', 'number', (a, b) => Number(Object.is(a, b)));

/** Stands for a value that is known to be 0 or blank, where it would take too long to learn which for every cell. */
export const ZERO_OR_BLANK = onAnyDouble('zeroOrBlank', (value) => (isBlank(value) ? BLANK : 0));

export const AS_NUMBER = onAnyDouble('asNumber', toNumber);
export const WHOLE = onAnyDouble('whole', toWhole);
const FLOOR = onAnyDouble('floor', (value) => Math.floor(toNumber(value)) + 0);
const CEILING = onAnyDouble('ceiling', (value) => Math.ceil(toNumber(value)) + 0);
/** The last whole number that stands in each relation to a bound: the bound rounded so, plus so much. */
export const WHOLE_WITHIN = { '<': [CEILING, -1], '<=': [FLOOR, 0], '>': [FLOOR, 1], '>=': [CEILING, 0] } as const;
export const START_DATE = typed('DATE', 'date', startDate);
export const IN_GROUP = typed('GROUPBY', 'number', (value, group) =>
  inGroup(value, group instanceof Member ? group : null),
);
export const IN_PERIOD = typed('inPeriod', 'number', (value, member) =>
  member instanceof Member ? inPeriod(value, member) : 0,
);

export const binding = (hierarchy: Hierarchy): TypedOperation =>
  typed('AT', hierarchy, (value) => toBinding(hierarchy, value));

export function detailOf(end: 'first' | 'last', hierarchy: Hierarchy): TypedOperation {
  const find = end === 'first' ? firstDetail : lastDetail;
  return typed('detail', hierarchy, (member) =>
    member instanceof Member ? (hierarchy.members[find(hierarchy, member.index)] ?? BLANK) : BLANK,
  );
}

export function storing(format: CubeFormat, memberOf: Hierarchy | null): TypedOperation {
  return typed('store', format === 'member' ? (memberOf as Hierarchy) : format, (value) =>
    toFormat(value, format, memberOf),
  );
}

/** Gives the detail whose period holds a date. There is no such operation if periods overlap. */
export function periodOf(hierarchy: Hierarchy): TypedOperation | null {
  const periods = hierarchy.members.flatMap((member) => (member.period ? [{ ...member.period, member }] : []));
  periods.sort((a, b) => a.first - b.first);
  if (periods.some(({ first }, i) => i > 0 && first <= periods[i - 1].last)) return null;
  return typed('period', hierarchy, (value) => {
    const day = toNumber(value);
    if (isError(day) || isBlank(day)) return day;
    let low = 0;
    for (let high = periods.length; low < high;) {
      const middle = (low + high) >> 1;
      if (periods[middle].last < day) low = middle + 1;
      else high = middle;
    }
    return low < periods.length && periods[low].first <= day ? periods[low].member : BLANK;
  });
}
