import type { Place } from '#types';

/** A node, a detail value or a leaf range of a tree as it was written, before any of it becomes a member. */
export interface TreeEntry {
  readonly kind: 'node' | 'detail' | 'range';
  /** For a range, its lower end. */
  readonly name: string;
  /** The upper end of a range. */
  readonly to?: string;
  parent: TreeEntry | null;
  readonly children: TreeEntry[];
  /** Worked out only for a message. */
  place: () => Place;
}

/** Takes note of a problem. Reading goes on, so that one load finds them all. */
export type ReportFault = (place: Place, message: string, suggestion?: string) => void;

export function showPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** An entry and all below it, parents first, each with its level. */
export function* walkTree(root: TreeEntry): Generator<[entry: TreeEntry, level: number]> {
  const stack: [TreeEntry, number][] = [[root, 1]];
  for (let top = stack.pop(); top; top = stack.pop()) {
    yield top;
    const [{ children }, level] = top;
    for (let i = children.length - 1; i >= 0; i--) stack.push([children[i], level + 1]);
  }
}
