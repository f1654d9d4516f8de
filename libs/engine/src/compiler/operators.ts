import { NOT_AVAILABLE } from '#metadata';
import { ERROR } from './source.js';

type Template = (...args: string[]) => string;

/** Tests on doubles, as JavaScript conditions. */
export const CONDITIONS: Readonly<Record<string, Template | undefined>> = {
  '=': (a, b) => `${a} === ${b}`,
  '<>': (a, b) => `${a} !== ${b}`,
  '<': (a, b) => `${a} < ${b}`,
  '>': (a, b) => `${a} > ${b}`,
  '<=': (a, b) => `${a} <= ${b}`,
  '>=': (a, b) => `${a} >= ${b}`,
  not: (a) => `${a} === 0`,
  isBlank: (a) => `Object.is(${a}, -0)`,
  isNotAvailable: (a) => `${a} === ${NOT_AVAILABLE}`,
  isTrue: (a) => `(${a} !== 0 && ${a} < ${ERROR})`,
  isFalse: (a) => `${a} === 0`,
  isError: (a) => `${a} >= ${ERROR}`,
};

/** These may give a negative zero, which is not blank, or overflow. */
export const ARITHMETIC: Readonly<Record<string, Template | undefined>> = {
  '+': (a, b) => `${a} + ${b}`,
  '-': (a, b) => `${a} - ${b}`,
  '*': (a, b) => `${a} * ${b}`,
  '/': (a, b) => `${a} / ${b}`,
  negate: (a) => `0 - ${a}`,
  ABS: (a) => `Math.abs(${a})`,
  MAX: (...args) =>
    args.length === 2 ? `(${args[0]} > ${args[1]} ? ${args[0]} : ${args[1]})` : `Math.max(${args.join(', ')})`,
  MIN: (...args) =>
    args.length === 2 ? `(${args[0]} < ${args[1]} ? ${args[0]} : ${args[1]})` : `Math.min(${args.join(', ')})`,
  whole: (a) => `Math.trunc(${a})`,
};

/** These are right for blanks and errors as they stand. */
export const CONVERSIONS: Readonly<Record<string, Template | undefined>> = {
  asNumber: (a) => a,
  skipNotAvailable: (a) => `${a} === ${NOT_AVAILABLE} ? -0 : ${a}`,
  zeroOrBlank: (a) => `Object.is(${a}, -0) ? -0 : 0`,
};

/** Whether an operation on doubles is written out in compiled code, rather than called. */
export const isInlined = (name: string): boolean =>
  [CONDITIONS, ARITHMETIC, CONVERSIONS].some((table) => Object.hasOwn(table, name));
