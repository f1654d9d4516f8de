import type { FieldType, Place } from '#types';
import { canonicalName, quoted } from './member-names.js';
import { showPlace, type ReportFault, type TreeEntry } from './tree-entry.js';

/** Gives each name of a tree one entry and one parent, whichever form the tree has. */
export class TreeBuilder {
  private readonly nodes = new Map<string, TreeEntry>();
  private readonly details = new Map<string, TreeEntry>();
  /** A record may repeat one slip on a million rows; it is reported once. */
  private readonly refusedParents = new Map<TreeEntry, Set<TreeEntry>>();

  constructor(
    private readonly treeName: string,
    private readonly fieldType: FieldType,
    private readonly report: ReportFault,
  ) {}

  /** The entry of that kind and name. A new one has no parent yet. */
  entry(kind: 'node' | 'detail', written: string, place: () => Place): TreeEntry {
    const entries = kind === 'node' ? this.nodes : this.details;
    const name = kind === 'node' ? written : canonicalName(written, this.fieldType);
    let entry = entries.get(name);
    if (!entry) entries.set(name, (entry = { kind, name, parent: null, children: [], place }));
    return entry;
  }

  link(parent: TreeEntry, child: TreeEntry): void {
    child.parent = parent;
    parent.children.push(child);
  }

  /** Reports that `child`, which already has its place, is also written under `parent`. */
  refuse(parent: TreeEntry, child: TreeEntry, place: () => Place): void {
    const refused = this.refusedParents.get(child) ?? new Set<TreeEntry>();
    if (refused.has(parent)) return;
    this.refusedParents.set(child, refused.add(parent));

    const subject =
      child.name === '' ? quoted('') : `${child.kind === 'node' ? 'node' : 'detail value'} "${child.name}"`;
    const first = `${child.parent ? `under ${quoted(child.parent.name)}` : 'as the root'} (${showPlace(child.place())})`;
    const here = place();
    const second = `under ${quoted(parent.name)} (${showPlace(here)})`;
    const cure =
      child.parent === parent ? 'remove one of the two' : 'keep one of the two, or give them different names';
    this.report(here, `Tree ${this.treeName} has ${subject} twice: ${first} and ${second}`, cure);
  }

  fault(place: Place, problem: string, suggestion?: string): void {
    this.report(place, `Tree ${this.treeName} ${problem}`, suggestion);
  }
}
