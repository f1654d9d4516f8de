import type { Reducer, Reduction, Scan } from '../binding/expression.js';
import { firstError, toNumber } from '../values/conversions.js';
import { isBlank, NOT_AVAILABLE, type Value } from '../values/value.js';

/** A scan of every detail, unless `parts` says otherwise. */
export function scan(dimension: number, reducer: Reducer, parts: Partial<Scan>): Scan {
  return {
    kind: 'scan',
    dimension,
    range: 'all',
    count: null,
    parameters: [],
    condition: null,
    data: [],
    reducer,
    ...parts,
  };
}

/** Whether totals and statistics leave this datum out. */
export function isMissing(value: Value): boolean {
  return value === NOT_AVAILABLE || isBlank(value);
}

/** A reducer from numeric parameters to a number. */
export function numericReducer(name: string, start: (...parameters: number[]) => Reduction | number): Reducer {
  return {
    name,
    result: 'number',
    start: (...parameters) => {
      const numbers = parameters.map(toNumber);
      return firstError(parameters) || firstError(numbers) || start(...numbers);
    },
  };
}
