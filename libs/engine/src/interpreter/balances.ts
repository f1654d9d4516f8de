import {
  BAD_VALUE,
  BLANK,
  compareValues,
  isBlank,
  isError,
  type Reducer,
  type Reduction,
  toNumber,
  type Value,
} from '#metadata';
import type { Balance } from '#types';
import { Tally } from './tally.js';

/** Keeps one of the cells that are not blank: the new one wherever `replaces` says so. */
function keeping(replaces: (value: Value, kept: Value) => boolean, stopsAtError: boolean): () => Reduction {
  return () => {
    let kept: Value = BLANK;
    return {
      add(value: Value): number {
        if (stopsAtError && isError(value)) return toNumber(value);
        if (!isBlank(value) && (isBlank(kept) || replaces(value, kept))) kept = value;
        return 0;
      },
      finish: () => kept,
    };
  };
}

function averaging(): Reduction {
  const tally = new Tally();
  return {
    add(value: Value): number {
      if (typeof value === 'string') return BAD_VALUE;
      tally.include(toNumber(value), 1);
      return 0;
    },
    finish: () => (isBlank(tally.value) || isError(tally.value) ? tally.value : tally.value / tally.count + 0),
  };
}

const balance = (name: Balance, start: () => Reduction): Reducer => ({
  name: `${name} balance`,
  result: 'any',
  skipsBlanks: true,
  start,
});

/** What `aggregate: { DIMENSION: … }` makes of the details under a member. Unlike DMAX and its kin, they keep `#N/A`. */
export const BALANCES: Readonly<Record<Balance, Reducer>> = {
  first: balance(
    'first',
    keeping(() => false, false),
  ),
  last: balance(
    'last',
    keeping(() => true, false),
  ),
  min: balance(
    'min',
    keeping((value, kept) => compareValues(value, kept) === -1, true),
  ),
  max: balance(
    'max',
    keeping((value, kept) => compareValues(value, kept) === 1, true),
  ),
  average: balance('average', averaging),
};

export const isBalance = (reducer: Reducer): boolean => Object.values(BALANCES).includes(reducer);
