import type { CellValue, ErrorValue } from '#types';
import { toText } from './conversions.js';
import { ERROR_CODES, isBlank, isError, kindOfError, type Value } from './value.js';

const ERROR_VALUES: readonly ErrorValue[] = ERROR_CODES.map((code) => Object.freeze({ code }));

/** A value as the library's callers see it. */
export function toCellValue(value: Value): CellValue {
  if (typeof value !== 'number') return toText(value);
  if (isError(value)) return ERROR_VALUES[kindOfError(value)];
  return isBlank(value) ? null : value;
}
