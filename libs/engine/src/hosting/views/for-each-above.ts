import type { Member } from '#metadata';

/** Visits the indexes of each combination of these members or their ancestors, of those that `keep` accepts. */
export function forEachAbove(
  members: readonly Member[],
  keep: (member: Member, axis: number) => boolean,
  visit: (tuple: Int32Array) => void,
): void {
  const tuple = new Int32Array(members.length);
  const choose = (axis: number): void => {
    if (axis === members.length) return visit(tuple);
    for (let member: Member | null = members[axis]; member && member.index >= 0; member = member.parent) {
      if (!keep(member, axis)) continue;
      tuple[axis] = member.index;
      choose(axis + 1);
    }
  };
  choose(0);
}
