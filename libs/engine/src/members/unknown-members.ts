import type { MemberMention } from '#metadata';
import { type Diagnostic, nearestName } from '#types';
import { MEMBERS_SEARCHED } from '../instance/names.js';
import type { Dimension } from './dimension.js';

/** Each search compares thousands of names. */
const MOST_SUGGESTIONS = 10;

/** A warning for each member that a rule names and that its dimension lacks. */
export function unknownMembers(mentions: readonly MemberMention[], dimensions: readonly Dimension[]): Diagnostic[] {
  return mentions
    .filter(({ dimension, member }) => !dimensions[dimension].referenced(member))
    .map(({ dimension, member, ifMissing }, index) => {
      const searched = index < MOST_SUGGESTIONS ? dimensions[dimension].members.slice(0, MEMBERS_SEARCHED) : [];
      const names = searched.map(({ name }) => name);
      const nearest = nearestName(member.name, names);
      const isHelpful = nearest !== undefined && nearest !== member.name;
      return isHelpful ? { ...ifMissing, suggestion: `did you mean ${nearest}?` } : ifMissing;
    });
}
