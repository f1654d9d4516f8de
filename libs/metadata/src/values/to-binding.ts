import { toWhole } from './conversions.js';
import { Member, type Hierarchy } from './member.js';
import { BAD_VALUE, BLANK, isError, type Value } from './value.js';

/** The member that a member, a name or a detail's position stands for: blank for none, `#VALUE` for a foreign one. */
export function toBinding(hierarchy: Hierarchy, value: Value): Member | number {
  if (value instanceof Member) return value.hierarchy === hierarchy ? value : BAD_VALUE;
  if (typeof value === 'string') return hierarchy.named(value) ?? BLANK;
  const position = toWhole(value);
  if (isError(position)) return position;
  return position >= 1 && position <= hierarchy.detailCount ? hierarchy.members[position - 1] : BLANK;
}
