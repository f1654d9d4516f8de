import { nearestName, type Place } from '#types';
import { Member, type Hierarchy } from '#metadata';
import { LeafRanges, type LeafRange } from './leaf-ranges.js';
import { canonicalName, compareKeys, nameKey, quoted } from './member-names.js';
import type { TreeLoad } from './read-tree.js';
import { showPlace, walkTree, type TreeEntry } from './tree-entry.js';

/** The members that a dimension takes from its tree. */
export interface AttachedTree {
  readonly name: string;
  readonly root: Member;
  /** In pre-order, each with its parent; the root is not among them. */
  readonly outline: readonly { parent: Member; item: Member | LeafRange }[];
  readonly ranges: LeafRanges;
  /** Values that the tree places in a part that was left out. No range may claim them. */
  readonly dropped: ReadonlySet<string>;
}

/** Cuts a tree down to the chosen root and levels, and decides which of its entries are details. */
export function attachTree(load: TreeLoad, whole: TreeEntry, hierarchy: Hierarchy): AttachedTree | undefined {
  const { detailsStartLevel: start, discardLevel: discard, name: treeName } = load.attachment;
  const type = load.dimension.fieldType;
  const entries = [...walkTree(whole)];
  const top = chooseRoot(load, entries);
  if (!top) return undefined;

  const onlyNodes = entries.every(([{ kind }]) => kind === 'node');
  const isAggregate = (entry: TreeEntry, level: number): boolean => {
    if (entry.kind !== 'node') return false;
    if (start > 0) return level < start;
    // The root of an empty tree has to add up the orphans.
    return !onlyNodes || entry.children.length > 0 || entry === whole;
  };

  const root = new Member(hierarchy, '', isAggregate(...top));
  // By level, the member made for the entry last seen there, which in pre-order is an ancestor of the current one.
  const ancestors: (Member | undefined)[] = [undefined];
  const details = new Map<string, TreeEntry>();
  const outline: { parent: Member; item: Member | LeafRange }[] = [];
  const ranges: LeafRange[] = [];
  const dropped = new Set<string>();

  for (const [entry, level] of entries) {
    const onLevel = (discard === 0 || level < discard) && (entry.kind === 'node' || level >= start);
    const parent = onLevel ? ancestors[level - 1] : undefined;
    ancestors[level] = undefined;
    if (entry.kind === 'range') {
      const range = readRange(load, entry, parent ? new Set() : null);
      if (range) ranges.push(range);
      if (range && parent) outline.push({ parent, item: range });
      continue;
    }
    const aggregate = isAggregate(entry, level);
    const name = aggregate ? entry.name : canonicalName(entry.name, type);
    if (!parent && entry !== top[0]) {
      if (!aggregate) dropped.add(name);
      continue;
    }
    const member = parent ? new Member(hierarchy, name, aggregate) : Object.assign(root, { name });
    ancestors[level] = member;
    if (parent) outline.push({ parent, item: member });
    // Only a start level makes details of both nodes and values, whose names nothing has yet compared.
    if (aggregate || (start === 0 && !onlyNodes)) continue;
    const twin = details.get(name);
    if (twin) reportTwins(load, name, [twin, entry]);
    else details.set(name, entry);
  }
  return { name: treeName, root, outline, ranges: new LeafRanges(ranges), dropped };
}

function chooseRoot(load: TreeLoad, entries: [TreeEntry, number][]): [TreeEntry, number] | undefined {
  const { model, dimension, attachment, fault } = load;
  const { root, detailsStartLevel: start, discardLevel: discard } = attachment;
  const refuse = (key: string, problem: string, suggestion?: string): undefined => {
    const place = model.locate(['dimensions', dimension.name, 'tree', key]);
    fault(place, `${problem} (in dimension ${dimension.name})`, suggestion);
    return undefined;
  };

  if (discard > 0 && (start === 0 || start >= discard)) {
    return refuse('discardLevel', `A discardLevel of ${discard} needs a detailsStartLevel that is set and is less`);
  }
  if (!root) return entries[0];
  const nodes = entries.filter(([{ kind }]) => kind === 'node');
  const chosen = nodes.find(([{ name }]) => name === root);
  if (!chosen) {
    const nearest = nearestName(
      root,
      nodes.map(([{ name }]) => name),
    );
    return refuse('root', `Tree ${attachment.name} has no node "${root}"`, nearest && `did you mean ${nearest}?`);
  }
  if (discard > 0 && chosen[1] >= discard) {
    return refuse('root', `The root "${root}" is on level ${chosen[1]}, which a discardLevel of ${discard} leaves out`);
  }
  return chosen;
}

function readRange(load: TreeLoad, entry: TreeEntry, members: Set<Member> | null): LeafRange | undefined {
  const type = load.dimension.fieldType;
  const ends = [entry.name, entry.to ?? ''];
  const [from, to] = ends.map((end) => nameKey(end, type));
  const subject = `The range from "${ends[0]}" to "${ends[1]}" in tree ${load.attachment.name}`;
  if (type !== 'text' && !(Number.isFinite(from) && Number.isFinite(to))) {
    const wanted = type === 'date' ? 'dates, written YYYY-MM-DD' : 'numbers';
    return void load.fault(entry.place(), `${subject} must be of ${wanted}, as dimension ${load.dimension.name} is`);
  }
  if (compareKeys(from, to) > 0) {
    const asNumbers = type === 'text' && Number(ends[0]) <= Number(ends[1]);
    const cure = asNumbers
      ? "the ends compare as text: make the field a number in its record's types"
      : 'swap its ends';
    return void load.fault(entry.place(), `${subject} can hold nothing`, cure);
  }
  return { from, to, members };
}

function reportTwins({ attachment, dimension, fault }: TreeLoad, name: string, twins: TreeEntry[]): void {
  const places: Place[] = twins.map(({ place }) => place());
  const where = twins.map(
    ({ parent }, i) => `${parent ? `under "${parent.name}"` : 'as the root'} (${showPlace(places[i])})`,
  );
  const message = `Tree ${attachment.name} makes ${quoted(name)} a detail of ${dimension.name} twice: ${where.join(' and ')}`;
  fault(places[1], message, 'give them different names');
}
