import type { Member } from '#metadata';
import type { MemberEdit, StateMember } from '#types';
import type { Dimension } from '../members/dimension.js';

const keyOf = (member: StateMember): string => (typeof member === 'string' ? `d${member}` : `n${member.node}`);

export const stateMember = ({ name, aggregate }: Member): StateMember => (aggregate ? { node: name } : name);

export function findStateMember(dimension: Dimension, member: StateMember): Member | undefined {
  if (typeof member === 'string') return dimension.detail(member);
  return dimension.rootIsImplied ? dimension.root : dimension.aggregateNamed(member.node);
}

/** Every rename and removal of an instance, oldest first. Trees and read-only records go on using the first names. */
export class MemberHistory {
  readonly edits: MemberEdit[] = [];
  private readonly outcomes: Map<string, Map<string, StateMember | null>> = new Map();

  add(edit: MemberEdit): void {
    this.edits.push(edit);
    this.outcomes.clear();
  }

  /** What the edits from number `since` on have made of a member; `null` if one removed it. */
  follow(dimension: string, member: StateMember, since: number = 0): StateMember | null {
    if (since === this.edits.length) return member;
    const outcome = this.outcomesOf(dimension, since).get(keyOf(member));
    return outcome === undefined ? member : outcome;
  }

  private outcomesOf(dimension: string, since: number): Map<string, StateMember | null> {
    const known = this.outcomes.get(`${since} ${dimension}`);
    if (known) return known;
    const outcomes = new Map<string, StateMember | null>();
    for (const edit of this.edits.slice(since).reverse()) {
      if (edit.dimension !== dimension) continue;
      const { member, newName } = edit;
      const next = newName === null || typeof member === 'string' ? newName : { node: newName };
      const later = next === null ? null : outcomes.get(keyOf(next));
      outcomes.set(keyOf(member), later === undefined ? next : later);
    }
    this.outcomes.set(`${since} ${dimension}`, outcomes);
    return outcomes;
  }
}
