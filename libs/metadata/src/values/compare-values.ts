import { toNumber } from './conversions.js';
import { Member } from './member.js';
import { BAD_VALUE, DateValue, isBlank, isError, NOT_AVAILABLE, type Value } from './value.js';

/** -1, 0 or 1; the leftmost error among the two; or `#VALUE` for values that have no order between them. */
export function compareValues(a: Value, b: Value): number {
  if (isError(a)) return a as number;
  if (isError(b)) return b as number;
  if (typeof a === 'string' || typeof b === 'string') {
    const left = besideText(a);
    const right = besideText(b);
    return left === null || right === null ? BAD_VALUE : compareText(left, right);
  }
  if (a instanceof Member && b instanceof Member && a.hierarchy !== b.hierarchy) return BAD_VALUE;
  const left = numberBeside(a, b);
  const right = numberBeside(b, a);
  if (isError(left) || isError(right)) return NOT_AVAILABLE;
  return left < right ? -1 : left > right ? 1 : 0;
}

/** -1, 0 or 1, by code point. JavaScript's own order is by UTF-16 unit, which puts U+10000 before U+E000. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let i = 0;
  while (a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) < (b.codePointAt(i) ?? -1) ? -1 : 1;
}

function besideText(value: Value): string | null {
  if (typeof value === 'string') return value;
  if (value instanceof Member) return value.name;
  return isBlank(value) ? '' : null;
}

function numberBeside(value: Value, other: Value): number {
  if (!(value instanceof Member && other instanceof DateValue && value.hierarchy.isDate)) return toNumber(value);
  return value.period?.first ?? NOT_AVAILABLE;
}
