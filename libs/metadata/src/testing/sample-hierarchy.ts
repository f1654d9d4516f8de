import { parseDay } from '#types';
import { Member, type Hierarchy } from '../index.js';

/** `children` lists each aggregate's children, the root first and in pre-order. Names like `2004-03-15` are days. */
export function sampleHierarchy(children: Record<string, string[]>): Hierarchy {
  const detailsOf = (name: string): string[] => children[name]?.flatMap(detailsOf) ?? [name];
  const details = detailsOf(Object.keys(children)[0]);
  const members: Member[] = [];
  const named = (name: string) => members.find((member) => member.name === name);
  const contains = (ancestor: Member, member: Member | null): boolean =>
    member !== null && (member === ancestor || contains(ancestor, member.parent));
  const hierarchy: Hierarchy = {
    name: 'SAMPLE',
    detailCount: details.length,
    members,
    get root() {
      return members[details.length];
    },
    rootIsImplied: '' in children,
    isDate: details.some((name) => parseDay(name)),
    named,
    referenced: ({ name }) => named(name),
    contains,
    detailsUnder: (top) =>
      Int32Array.from(
        members.filter((member) => !member.aggregate && contains(top, member.parent)),
        ({ index }) => index,
      ),
  };
  for (const name of [...details, ...Object.keys(children)]) {
    const day = parseDay(name);
    const period = day ? { first: day, last: day } : null;
    members.push(Object.assign(new Member(hierarchy, name, name in children), { index: members.length, period }));
  }
  for (const parent of members.slice(details.length)) {
    parent.children = children[parent.name].map((name) => Object.assign(named(name)!, { parent }));
  }
  return hierarchy;
}
