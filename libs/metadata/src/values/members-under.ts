import { firstError, toNumber } from './conversions.js';
import type { Hierarchy, Member } from './member.js';
import { toBinding } from './to-binding.js';
import { BAD_REFERENCE, BAD_VALUE, type Value } from './value.js';

/** The values of `#DIRECT`, `#ALL` and `#DETAILS`. */
export const SCOPES = { DIRECT: 1, ALL: 2, DETAILS: 3 } as const;

/** The members that CHILDCOUNT counts and FORCHILDREN visits, in pre-order, or an error. */
export function membersUnder(hierarchy: Hierarchy, scope: Value, parent: Value): readonly Member[] | number {
  const error = firstError([scope, parent]);
  if (error) return error;
  const depth = toNumber(scope);
  if (depth !== SCOPES.DIRECT && depth !== SCOPES.ALL && depth !== SCOPES.DETAILS) return BAD_VALUE;
  const top = toBinding(hierarchy, parent);
  if (typeof top === 'number') return BAD_REFERENCE;
  if (depth === SCOPES.DIRECT) return top.children;

  const found: Member[] = [];
  const waiting = top.children.toReversed();
  for (let member = waiting.pop(); member; member = waiting.pop()) {
    if (depth === SCOPES.ALL || !member.aggregate) found.push(member);
    for (let i = member.children.length - 1; i >= 0; i--) waiting.push(member.children[i]);
  }
  return found;
}
