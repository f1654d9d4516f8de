import type { ErrorCode } from '#types';
import type { Member } from './member.js';

/**
 * What a rule computes. Blanks and errors are doubles too, so that a Float64Array holds any cell of a number cube:
 * - Blank is the negative zero, which the language does not have. It acts as 0 in arithmetic for free, and a sum of
 *   blanks is blank. Every computed number must therefore pass through `checked`, or at least have 0 added to it.
 * - Errors are the seven largest finite doubles. NaN payloads would not survive every JavaScript engine.
 * No value is ever NaN or infinite.
 */
export type Value = number | string | DateValue | Member;

export class DateValue {
  /** Whole days since 1899-12-30. */
  constructor(readonly day: number) {}
}

export const BLANK = -0;

export const ERROR_CODES: readonly ErrorCode[] = ['#N/A', '#DIV/0', '#NUM', '#VALUE', '#REF', '#CIRC', '#LIMIT'];

const ERROR_STEP = 2 ** 971;
/** Every number is smaller than this in magnitude, and every error is at least this. */
export const FIRST_ERROR = Number.MAX_VALUE - (ERROR_CODES.length - 1) * ERROR_STEP;

/** The error with this place in `ERROR_CODES`. */
export const errorOfKind = (kind: number): number => FIRST_ERROR + kind * ERROR_STEP;
export const kindOfError = (error: number): number => (error - FIRST_ERROR) / ERROR_STEP;

export const NOT_AVAILABLE = errorOfKind(0);
export const DIV_ZERO = errorOfKind(1);
export const BAD_NUMBER = errorOfKind(2);
export const BAD_VALUE = errorOfKind(3);
export const BAD_REFERENCE = errorOfKind(4);
export const CIRCULAR = errorOfKind(5);
export const OVER_LIMIT = errorOfKind(6);

export const isBlank = (value: Value): boolean => Object.is(value, BLANK);
export const isError = (value: Value): boolean => typeof value === 'number' && value >= FIRST_ERROR;

/** The result of arithmetic as a value: never blank, and `#NUM` if it is not finite. */
export const checked = (result: number): number => (Math.abs(result) < FIRST_ERROR ? result + 0 : BAD_NUMBER);
