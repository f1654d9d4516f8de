import type { Place, RecordTable } from '#types';
import { quoted } from './member-names.js';
import type { TreeBuilder } from './tree-builder.js';
import { showPlace, type TreeEntry } from './tree-entry.js';

const LOOP_NAMES_SHOWN = 10;

/** Reads a tree whose record has a row for each link. Gives the root, if there is one. */
export function readLinks(
  fields: { parent: string; child: string },
  table: RecordTable,
  builder: TreeBuilder,
): TreeEntry | undefined {
  const parents = table.texts(fields.parent);
  const children = table.texts(fields.child);
  const nodeNames = new Set(parents.texts);
  nodeNames.delete('');
  // A root that stands alone has to add up the orphans, which a detail would not.
  if (nodeNames.size === 0) for (const name of children.texts) if (name !== '') nodeNames.add(name);
  const parentEntries = new Array<TreeEntry | undefined>(parents.texts.length).fill(undefined);
  const childEntries = new Array<TreeEntry | undefined>(children.texts.length).fill(undefined);
  const placeOf = (row: number, field: string) => (): Place => table.place(row, field);
  const entries = new Set<TreeEntry>();
  const enter = (name: string, row: number, field: string): TreeEntry => {
    const entry = builder.entry(nodeNames.has(name) ? 'node' : 'detail', name, placeOf(row, field));
    entries.add(entry);
    return entry;
  };

  for (let row = 0; row < table.rowCount; row++) {
    const parentCode = parents.codes[row];
    const childCode = children.codes[row];
    const parentName = parents.texts[parentCode];
    const childName = children.texts[childCode];
    if (parentName === '' && childName === '') continue;
    const parent = parentName === '' ? null : (parentEntries[parentCode] ??= enter(parentName, row, fields.parent));
    const child = (childEntries[childCode] ??= enter(childName, row, fields.child));
    if (!parent || child.parent === parent) continue;
    if (child.parent) {
      builder.refuse(parent, child, placeOf(row, fields.child));
    } else {
      builder.link(parent, child);
      // Messages about a member point to the row that gives it its parent.
      child.place = placeOf(row, fields.child);
    }
  }

  const [root, ...others] = [...entries].filter(({ parent }) => !parent);
  for (const other of others) {
    const roots = [root, other].map(({ name, place }) => `${quoted(name)} (${showPlace(place())})`);
    builder.fault(other.place(), `has two roots: ${roots.join(' and ')}`, 'give one of them a parent');
  }
  reportLoops(entries, builder);
  return root;
}

/** Climbs from each entry until it meets ground already covered: a loop, if this same climb covered it. */
function reportLoops(entries: Iterable<TreeEntry>, builder: TreeBuilder): void {
  const climbedFrom = new Map<TreeEntry, TreeEntry>();
  for (const start of entries) {
    const path: TreeEntry[] = [];
    let entry: TreeEntry | null = start;
    for (; entry && !climbedFrom.has(entry); entry = entry.parent) {
      climbedFrom.set(entry, start);
      path.push(entry);
    }
    if (!entry || climbedFrom.get(entry) !== start) continue;
    const loop = path.slice(path.indexOf(entry));
    const shown = loop.slice(0, LOOP_NAMES_SHOWN).map(({ name, place }) => `${quoted(name)} (${showPlace(place())})`);
    if (loop.length > shown.length) shown.push(`${loop.length - shown.length} more`);
    const chain = [...shown, quoted(entry.name)].join(' under ');
    builder.fault(entry.place(), `has a loop: ${chain}`, 'remove one of these links');
  }
}
