import type { Operation, ResultType } from '../binding/expression.js';
import { firstError, toNumber } from '../values/conversions.js';
import { FIRST_ERROR, type Value } from '../values/value.js';
import type { BuiltIn } from './built-in.js';

/** What a table entry says about a built-in, without its meaning. */
export type Entry = Omit<BuiltIn, 'lower'>;

/** Converts all arguments to numbers. `onNumbers` must pass what it computes through `checked`. */
export function numericOperation(name: string, onNumbers: (...args: number[]) => number): Operation {
  const converting = (...args: Value[]): number => {
    const numbers = args.map(toNumber);
    return firstError(args) || firstError(numbers) || onNumbers(...numbers);
  };
  const unary = (a: Value): number => (isPlain(a) ? onNumbers(a) : converting(a));
  const binary = (a: Value, b: Value): number => (isPlain(a) && isPlain(b) ? onNumbers(a, b) : converting(a, b));
  const any = (...args: Value[]): number => (args.every(isPlain) ? onNumbers(...args) : converting(...args));
  return { name, result: 'number', onNumbers, apply: [any, unary, binary][onNumbers.length] ?? any };
}

/** A number or blank. */
export function isPlain(value: Value): value is number {
  return typeof value === 'number' && value < FIRST_ERROR;
}

/** Converts each argument with its converter. The first error, given or from a conversion, is the result. */
export function convertingOperation<Args extends Value[]>(
  name: string,
  result: ResultType,
  converters: { [Index in keyof Args]: (value: Value) => Args[Index] | number },
  compute: (...args: Args) => Value,
): Operation {
  const apply = (...args: Value[]): Value => {
    const converted = args.map((value, index) => converters[index](value));
    return firstError(args) || firstError(converted) || compute(...(converted as Args));
  };
  return { name, result, apply };
}

/** A built-in that is one operation on its arguments, with their defaults filled in. */
export function pure(entry: Entry, operation: Operation): BuiltIn {
  const filled = entry.parameters.filter((parameter) => !parameter.optional || parameter.default).length;
  return {
    ...entry,
    lower: (call) => {
      const args = Array.from({ length: Math.max(filled, call.args.length) }, (_, index) => call.value(index));
      return { kind: 'apply', operation, args };
    },
  };
}

/** A built-in from numbers to a number. */
export function numeric(entry: Entry, onNumbers: (...args: number[]) => number): BuiltIn {
  return pure(entry, numericOperation(entry.name, onNumbers));
}
