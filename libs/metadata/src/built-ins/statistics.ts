import { isWrittenAsCondition } from '#parser';
import type { Reducer, Reduction } from '../binding/expression.js';
import { constant } from '../binding/forms.js';
import { firstError, toNumber } from '../values/conversions.js';
import { ExactSum } from '../values/exact-sum.js';
import { BAD_NUMBER, checked, DIV_ZERO, isError, NOT_AVAILABLE, type Value } from '../values/value.js';
import type { BuiltIn, BuiltInFamily } from './built-in.js';
import { DIMENSION, optional, OPTIONAL_CONDITION, required } from './parameters.js';
import { isMissing, numericReducer, scan } from './scans.js';

const TYPE = optional('Type', 0);

const statistic: typeof numericReducer = (name, start) => ({ ...numericReducer(name, start), skipsBlanks: true });

/** Gathers a column for each datum, without the members at which one is missing. */
function gather(summarize: (...columns: number[][]) => number): Reduction {
  const columns: number[][] = [];
  return {
    add: (...data: Value[]): number => {
      const present = data.filter((value) => !isMissing(value));
      const numbers = present.map(toNumber);
      const error = firstError(present) || firstError(numbers);
      if (!error && present.length === data.length) numbers.forEach((number, i) => (columns[i] ??= []).push(number));
      return error;
    },
    finish: () => (columns.length === 0 ? NOT_AVAILABLE : summarize(...columns)),
  };
}

function mean(values: number[]): number {
  const sum = new ExactSum();
  for (const value of values) sum.add(value);
  return sum.total / values.length;
}

/** Σ(x − x̄)(y − ȳ). The last term makes up for the rounding of the two means. */
function coDeviation(xs: number[], ys: number[]): number {
  const [xMean, yMean] = [mean(xs), mean(ys)];
  const sum = new ExactSum();
  let xDrift = 0;
  let yDrift = 0;
  for (let i = 0; i < xs.length; i++) {
    sum.addProduct(xs[i] - xMean, ys[i] - yMean);
    xDrift += xs[i] - xMean;
    yDrift += ys[i] - yMean;
  }
  return sum.total - (xDrift * yDrift) / xs.length;
}

function variance(values: number[], type: number): number {
  const freedom = type === 0 ? values.length : values.length - 1;
  return freedom === 0 ? DIV_ZERO : checked(Math.max(0, coDeviation(values, values)) / freedom);
}

function deviation(values: number[], type: number): number {
  const square = variance(values, type);
  return isError(square) ? square : Math.sqrt(square);
}

function slope(ys: number[], xs: number[]): number {
  return xs.every((x) => x === xs[0]) ? DIV_ZERO : checked(coDeviation(xs, ys) / coDeviation(xs, xs));
}

function intercept(ys: number[], xs: number[]): number {
  const rise = slope(ys, xs);
  return isError(rise) ? rise : checked(mean(ys) - rise * mean(xs));
}

function percentile(fraction: number, type: number): Reduction | number {
  if (fraction < 0 || fraction > 1) return BAD_NUMBER;
  return gather((values) => {
    const sorted = Float64Array.from(values).sort();
    const last = sorted.length - 1;
    const rank = type === 0 ? fraction * last : Math.min(last, Math.max(0, fraction * (last + 2) - 1));
    const below = sorted[Math.floor(rank)];
    const above = sorted[Math.ceil(rank)];
    const share = rank - Math.floor(rank);
    return checked(share === 0.5 ? below / 2 + above / 2 : below + share * (above - below));
  });
}

const MEDIAN = statistic('MEDIAN', () => percentile(0.5, 0));

function ranked(reducer: Reducer, rank: string, help: string, example: string): BuiltIn {
  return {
    name: reducer.name,
    parameters: [DIMENSION, ...required('Values', rank), TYPE, OPTIONAL_CONDITION],
    help: `${help} A fourth and last argument that is a comparison or a logical operation is taken as Condition.`,
    example,
    lower: (call) => {
      const skipsType = call.args.length === 4 && isWrittenAsCondition(call.args[3]);
      return scan(call.dimension, reducer, {
        data: [call.value(1)],
        parameters: [call.value(2), skipsType ? constant(0) : call.value(3)],
        condition: call.condition(skipsType ? 3 : 4),
      });
    },
  };
}

function spread(name: string, help: string, measure: (values: number[], type: number) => number): BuiltIn {
  const reducer = statistic(name, (type) => gather((values) => measure(values, type)));
  return {
    name,
    parameters: [DIMENSION, ...required('Values'), TYPE, OPTIONAL_CONDITION],
    help: `${help} A sample of one value gives \`#DIV/0\`.`,
    example: `${name}(MONTHS, SALES, 1)`,
    lower: (call) =>
      scan(call.dimension, reducer, {
        data: [call.value(1)],
        parameters: [call.value(2)],
        condition: call.condition(3),
      }),
  };
}

function fitted(name: string, help: string, measure: (ys: number[], xs: number[]) => number): BuiltIn {
  const reducer = statistic(name, () => gather(measure));
  return {
    name,
    parameters: [DIMENSION, ...required('Y', 'X'), OPTIONAL_CONDITION],
    help: `${help} If all X are equal it is \`#DIV/0\`.`,
    example: `${name}(MONTHS, SALES, MEMBER(MONTHS))`,
    lower: (call) =>
      scan(call.dimension, reducer, { data: [call.value(1), call.value(2)], condition: call.condition(3) }),
  };
}

export const STATISTICS: BuiltInFamily = {
  title: 'Statistics',
  help:
    'These scan the details that meet Condition. Blank and `#N/A` values are left out, and with none left the result ' +
    'is `#N/A`. Type 0 treats the values as a whole population, and any other Type as a sample.',
  builtIns: [
    {
      name: 'MEDIAN',
      parameters: [DIMENSION, ...required('Values'), OPTIONAL_CONDITION],
      help: 'The middle value, or the mean of the two in the middle.',
      example: 'MEDIAN(MONTHS, SALES)',
      lower: (call) => scan(call.dimension, MEDIAN, { data: [call.value(1)], condition: call.condition(2) }),
    },
    ranked(
      statistic('PERCENTILE', percentile),
      'Percentile',
      'The value at a fraction, from 0 to 1, of the way through the sorted values, interpolated.',
      'PERCENTILE(PRODUCTS, SALES, 90%)',
    ),
    ranked(
      statistic('QUARTILE', (quartile, type) => percentile(Math.trunc(quartile) / 4, type)),
      'Quartile',
      'The quartile with this number: 0 is the minimum, 2 the median and 4 the maximum.',
      'QUARTILE(PRODUCTS, SALES, 3)',
    ),
    spread('VAR', 'The variance.', variance),
    spread('STDEV', 'The standard deviation.', deviation),
    fitted('SLOPE', 'The slope of the least-squares line through the points (X, Y).', slope),
    fitted('INTERCEPT', 'Where the least-squares line through the points (X, Y) meets X = 0.', intercept),
  ],
};
