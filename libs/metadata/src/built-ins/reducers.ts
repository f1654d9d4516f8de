import type { Reducer, Reduction } from '../binding/expression.js';
import { toNumber } from '../values/conversions.js';
import { ExactSum } from '../values/exact-sum.js';
import { checked, DIV_ZERO, isError, type Value } from '../values/value.js';
import { isMissing } from './scans.js';

class Sum implements Reduction {
  protected count: number = 0;
  private readonly sum: ExactSum = new ExactSum();

  add(value: Value): number {
    if (isMissing(value)) return 0;
    const number = toNumber(value);
    if (isError(number)) return number;
    this.sum.add(number);
    this.count++;
    return 0;
  }

  finish(): number {
    return checked(this.sum.total);
  }
}

class Average extends Sum {
  override finish(): number {
    if (this.count === 0) return DIV_ZERO;
    const total = super.finish();
    return isError(total) ? total : checked(total / this.count);
  }
}

class Count implements Reduction {
  private count: number = 0;

  add(): number {
    this.count++;
    return 0;
  }

  finish(): number {
    return this.count;
  }
}

/** Keeps the first value that is furthest in `direction`, with its type. */
class Extreme implements Reduction {
  private winner: Value = 0;
  private score: number = -Infinity;

  constructor(private readonly direction: 1 | -1) {}

  add(value: Value): number {
    if (isMissing(value)) return 0;
    const number = toNumber(value);
    if (isError(number)) return number;
    if (number * this.direction > this.score) {
      this.score = number * this.direction;
      this.winner = value;
    }
    return 0;
  }

  finish(): Value {
    return this.winner;
  }
}

export const REDUCERS: Readonly<Record<'sum' | 'average' | 'count' | 'max' | 'min', Reducer>> = {
  sum: { name: 'sum', skipsBlanks: true, result: 'number', start: () => new Sum() },
  average: { name: 'average', skipsBlanks: true, result: 'number', start: () => new Average() },
  count: { name: 'count', result: 'number', start: () => new Count() },
  max: { name: 'max', skipsBlanks: true, result: 'any', start: () => new Extreme(1) },
  min: { name: 'min', skipsBlanks: true, result: 'any', start: () => new Extreme(-1) },
};
