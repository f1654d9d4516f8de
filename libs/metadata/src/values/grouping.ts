import { toNumber } from './conversions.js';
import { Member } from './member.js';
import { BAD_VALUE, isBlank, isError, type Value } from './value.js';

/** Whether an association's value belongs to `group`: 1, 0 or an error. `null` and the implied root take any member. */
export function inGroup(value: Value, group: Member | null): number {
  if (!(value instanceof Member)) {
    if (isBlank(value)) return 0;
    return isError(value) ? (value as number) : BAD_VALUE;
  }
  if (group === null || value === group) return 1;
  if (!group.aggregate) return 0;
  return group === group.hierarchy.root || group.hierarchy.contains(group, value) ? 1 : 0;
}

/** Whether a date falls in a member of a date dimension, or in any detail under an aggregate: 1, 0 or an error. */
export function inPeriod(value: Value, member: Member): number {
  const day = toNumber(value);
  if (isError(day)) return day;
  if (isBlank(day)) return 0;
  if (!member.aggregate) return covers(member, day) ? 1 : 0;
  const { hierarchy } = member;
  return hierarchy.detailsUnder(member).some((index) => covers(hierarchy.members[index], day)) ? 1 : 0;
}

function covers({ period }: Member, day: number): boolean {
  return period !== null && day >= period.first && day <= period.last;
}
