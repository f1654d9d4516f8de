import type { Operation } from '../binding/expression.js';
import { constant } from '../binding/forms.js';
import { checked, DateValue, DIV_ZERO, type Value } from '../values/value.js';
import type { BuiltIn, BuiltInFamily, Parameter } from './built-in.js';
import { numeric, numericOperation, pure } from './operations.js';
import { optional, required } from './parameters.js';
import { round } from './round.js';

const VALUES: Parameter[] = [{ name: 'Value', kind: 'value', repeats: 16 }];

function ofOne(name: string, help: string, example: string, onNumbers: (x: number) => number): BuiltIn {
  return numeric({ name, parameters: required('Number'), help, example }, onNumbers);
}

function extreme(name: string, onNumbers: (...args: number[]) => number): Operation {
  const { apply: ofNumbers } = numericOperation(name, onNumbers);
  const apply = (...args: Value[]): Value => {
    const result = ofNumbers(...args) as number;
    return args.every((value) => value instanceof DateValue) ? new DateValue(result) : result;
  };
  return { name, result: 'any', onNumbers, apply };
}

function modulo(x: number, y: number): number {
  if (y === 0) return DIV_ZERO;
  if (!Number.isInteger(x) || !Number.isInteger(y)) {
    const rest = x - y * Math.floor(x / y);
    // Rounding carries it out of range only where x is a multiple of y as nearly as a double can tell.
    const inRange = y > 0 ? rest >= 0 && rest <= y : rest <= 0 && rest >= y;
    return inRange || !Number.isFinite(rest) ? checked(rest) : 0;
  }
  // For whole numbers `%` is exact, also where the quotient is too large to be.
  const rest = x % y;
  return checked(rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest);
}

export const MATHEMATICS: BuiltInFamily = {
  title: 'Mathematics',
  help: 'Angles are in radians. An argument outside the domain of a function gives `#NUM`.',
  builtIns: [
    ofOne('ABS', 'The number without its sign.', 'ABS(-5)', (x) => Math.abs(x)),
    ofOne('ACOS', 'The angle with this cosine.', 'ACOS(0.5)', (x) => checked(Math.acos(x))),
    ofOne('ASIN', 'The angle with this sine.', 'ASIN(0.5)', (x) => checked(Math.asin(x))),
    ofOne('ATAN', 'The angle with this tangent.', 'ATAN(1)', (x) => checked(Math.atan(x))),
    ofOne('COS', 'The cosine of an angle.', 'COS(0)', (x) => checked(Math.cos(x))),
    {
      name: 'E',
      parameters: [],
      help: 'The base of natural logarithms.',
      example: 'E()',
      lower: () => constant(Math.E),
    },
    ofOne('LN', 'The natural logarithm.', 'LN(7)', (x) => checked(Math.log(x))),
    pure(
      {
        name: 'MAX',
        parameters: VALUES,
        help: 'The largest of up to 16 values, with blank as 0. It is a date if they all are.',
        example: 'MAX(100 - 130, 0)',
      },
      extreme('MAX', (...args) => Math.max(...args) + 0),
    ),
    pure(
      {
        name: 'MIN',
        parameters: VALUES,
        help: 'The smallest of up to 16 values, with blank as 0. It is a date if they all are.',
        example: 'MIN(4, 3, 2)',
      },
      extreme('MIN', (...args) => Math.min(...args) + 0),
    ),
    numeric(
      {
        name: 'MOD',
        parameters: required('Number', 'Divisor'),
        help: 'The remainder of a division. It has the sign of Divisor.',
        example: 'MOD(-3, 2)',
      },
      modulo,
    ),
    { name: 'PI', parameters: [], help: 'The number π.', example: 'PI()', lower: () => constant(Math.PI) },
    {
      name: 'RAND',
      parameters: [],
      help: 'A random number from 0 up to, but not including, 1. A cell keeps its draw until it is next calculated.',
      example: 'SALES * (0.9 + 0.2 * RAND())',
      lower: () => ({ kind: 'random' }),
    },
    numeric(
      {
        name: 'ROUND',
        parameters: [...required('Number'), optional('Places', 0)],
        help:
          'Rounds to that many decimals; negative Places give tens, hundreds and so on. ' +
          'Halves go away from zero, judged by the first 15 significant digits.',
        example: 'ROUND(1.005, 2)',
      },
      round,
    ),
    ofOne('SIN', 'The sine of an angle.', 'SIN(PI() / 2)', (x) => checked(Math.sin(x))),
    ofOne('SQRT', 'The square root.', 'SQRT(25)', (x) => checked(Math.sqrt(x))),
    ofOne('TAN', 'The tangent of an angle.', 'TAN(PI() / 4)', (x) => checked(Math.tan(x))),
    ofOne('TRUNC', 'The number without its fraction.', 'TRUNC(-14.7)', (x) => Math.trunc(x) + 0),
  ],
};
