import type { CubeFormat } from '#types';
import { toDate, toNumber, toText, toWhole } from './conversions.js';
import { Member, type Hierarchy } from './member.js';
import { toBinding } from './to-binding.js';
import { BAD_REFERENCE, BLANK, DateValue, isBlank, isError, NOT_AVAILABLE, type Value } from './value.js';

/** A rule's result as a cube of this format stores it. `memberOf` is the target of a member cube. */
export function toFormat(value: Value, format: CubeFormat, memberOf: Hierarchy | null): Value {
  if (format === 'number') return toNumber(value);
  if (isBlank(value) || isError(value)) return value;
  if (format === 'text') return toText(value);
  if (format === 'date') return toStoredDate(value);
  return memberOf ? toStoredMember(value, memberOf) : BAD_REFERENCE;
}

function toStoredDate(value: Value): Value {
  if (value instanceof DateValue) return value;
  if (!(value instanceof Member && value.hierarchy.isDate)) return toDate(toNumber(value));
  return value.period ? new DateValue(value.period.first) : NOT_AVAILABLE;
}

function toStoredMember(value: Value, hierarchy: Hierarchy): Value {
  if (typeof value === 'number' && toWhole(value) === 0) return BLANK;
  const member = toBinding(hierarchy, value);
  if (typeof member === 'number') return BAD_REFERENCE;
  return member === hierarchy.root && hierarchy.rootIsImplied ? BLANK : member;
}
