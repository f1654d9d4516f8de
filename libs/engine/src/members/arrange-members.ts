import type { DimensionDefinition, FieldType } from '#types';
import { Member } from '#metadata';
import { Arrangement } from './arrangement.js';
import type { AttachedTree } from './attach-tree.js';
import { nameKey, periodOf, sortedByKey, type NameKey } from './member-names.js';

export interface MemberSources {
  root: Member;
  outline: AttachedTree['outline'];
  declared: ReadonlySet<Member>;
  /** The declared members, then the others in database order. It lacks those known only from the tree. */
  met: ReadonlySet<Member>;
  order: DimensionDefinition['order'];
  fieldType: FieldType;
  isDate: boolean;
}

/** Sets the period of every detail, and tells whether they make a date dimension. */
export function settlePeriods(details: ReadonlyMap<string, Member>, fieldType: FieldType): boolean {
  let dated = 0;
  for (const member of details.values()) {
    member.period = periodOf(member.name);
    if (member.period) dated++;
    else if (member.name !== '' && fieldType !== 'date') {
      for (const other of details.values()) other.period = null;
      return false;
    }
  }
  return dated > 0 || fieldType === 'date';
}

/** Puts the details in order, and gives every member its parent, children and index. */
export function arrangeMembers(sources: MemberSources): Arrangement {
  const { root, outline, declared, met, order, fieldType, isDate } = sources;
  const byType = ({ name }: Member): NameKey => nameKey(name, fieldType);
  const byDate = ({ name, period }: Member): NameKey => period?.first ?? nameKey(name, 'date');
  const preOrder = [root];
  const families = new Map<Member, Member[]>([[root, []]]);
  const adopt = (parent: Member, child: Member): void => {
    const family = families.get(parent);
    if (family) family.push(child);
    else families.set(parent, [child]);
    child.parent = parent;
    if (child.children.length > 0) child.children = [];
    preOrder.push(child);
  };

  // After the walk of the tree, only those that it does not place are still without a parent.
  for (const member of met) member.parent = null;
  const isLoose = (member: Member): boolean => member.parent === null && member !== root;
  for (const { parent, item } of outline) {
    if (item instanceof Member) adopt(parent, item);
    else for (const member of sortedByKey(item.members ?? [], byType)) adopt(parent, member);
  }
  const inTree = preOrder.filter(({ aggregate }) => !aggregate);
  const loose = [...met].filter(isLoose);

  let details: Member[];
  if (order === 'name') {
    details = sortedByKey(inTree.concat(loose), isDate ? byDate : byType);
  } else if (order === 'data') {
    details = [...met].concat(inTree.filter((member) => !met.has(member)));
  } else {
    const listed = loose.filter((member) => declared.has(member));
    const rest = loose.slice(listed.length);
    details = inTree.concat(listed, isDate ? sortedByKey(rest, byDate) : rest);
  }

  // These are the root's last children and have none of their own, so they also end the pre-order.
  for (const member of details) if (isLoose(member)) adopt(root, member);
  for (const [parent, children] of families) parent.children = children;
  return new Arrangement(details, preOrder);
}
