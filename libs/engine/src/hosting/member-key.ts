import type { Member } from '#metadata';
import type { Dimension } from '../members/dimension.js';

/** The name by which `Dimension.find` gives this very member. */
export function memberKey(dimension: Dimension, member: Member): string {
  return member.aggregate && dimension.find(member.name) !== member ? `NODE.${member.name}` : member.name;
}
