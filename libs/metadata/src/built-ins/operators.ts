import type { Operation } from '../binding/expression.js';
import { compareValues } from '../values/compare-values.js';
import { toDate } from '../values/conversions.js';
import {
  BAD_VALUE,
  checked,
  DateValue,
  DIV_ZERO,
  isBlank,
  isError,
  NOT_AVAILABLE,
  OVER_LIMIT,
  type Value,
} from '../values/value.js';
import { LONGEST_TEXT } from './longest-text.js';
import { isPlain, numericOperation } from './operations.js';

type Arithmetic = '+' | '-' | '*' | '/' | '^' | 'negate';
type Test = '=' | '<>' | '<' | '>' | '<=' | '>=' | 'not' | 'isBlank' | 'isNotAvailable';

const sum = numericOperation('+', (a, b) => checked(a + b));
const difference = numericOperation('-', (a, b) => checked(a - b));

function add(a: Value, b: Value): Value {
  if (isPlain(a) && isPlain(b)) return checked(a + b);
  const left = isBlank(a) ? '' : a;
  const right = isBlank(b) ? '' : b;
  if (typeof left === 'string' && typeof right === 'string') {
    return left.length + right.length > LONGEST_TEXT ? OVER_LIMIT : left + right;
  }
  const total = sum.apply(a, b) as number;
  return a instanceof DateValue === b instanceof DateValue ? total : toDate(total);
}

function subtract(a: Value, b: Value): Value {
  if (isPlain(a) && isPlain(b)) return checked(a - b);
  const total = difference.apply(a, b) as number;
  return a instanceof DateValue && !(b instanceof DateValue) ? toDate(total) : total;
}

/** `unordered` is the result for values that have no order between them, such as a text and a number. */
function comparison(name: Test, onNumbers: (a: number, b: number) => number, unordered: number): Operation {
  const apply = (a: Value, b: Value): number => {
    if (isPlain(a) && isPlain(b)) return onNumbers(a, b);
    const order = compareValues(a, b);
    if (!isError(order)) return onNumbers(order, 0);
    return order === BAD_VALUE && !isError(a) && !isError(b) ? unordered : order;
  };
  return { name, result: 'number', onNumbers, apply };
}

export const OPERATORS: Readonly<Record<Arithmetic | Test, Operation>> = {
  '+': { ...sum, result: 'any', apply: add },
  '-': { ...difference, result: 'any', apply: subtract },
  '*': numericOperation('*', (a, b) => checked(a * b)),
  '/': numericOperation('/', (a, b) => (b === 0 ? DIV_ZERO : checked(a / b))),
  '^': numericOperation('^', (a, b) => (a === 0 && b < 0 ? DIV_ZERO : checked(a ** b))),
  negate: numericOperation('negate', (a) => 0 - a),
  '=': comparison('=', (a, b) => (a === b ? 1 : 0), 0),
  '<>': comparison('<>', (a, b) => (a !== b ? 1 : 0), 1),
  '<': comparison('<', (a, b) => (a < b ? 1 : 0), BAD_VALUE),
  '>': comparison('>', (a, b) => (a > b ? 1 : 0), BAD_VALUE),
  '<=': comparison('<=', (a, b) => (a <= b ? 1 : 0), BAD_VALUE),
  '>=': comparison('>=', (a, b) => (a >= b ? 1 : 0), BAD_VALUE),
  not: numericOperation('not', (a) => (a === 0 ? 1 : 0)),
  isBlank: {
    name: 'isBlank',
    result: 'number',
    onNumbers: (a) => (isBlank(a) ? 1 : 0),
    apply: (a) => (a === '' || isBlank(a) ? 1 : 0),
  },
  isNotAvailable: {
    name: 'isNotAvailable',
    result: 'number',
    onNumbers: () => 0,
    apply: (a) => (a === NOT_AVAILABLE ? 1 : 0),
  },
};
