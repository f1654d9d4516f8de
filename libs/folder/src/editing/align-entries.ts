import { fingerprint, type Written, type WrittenList, type WrittenMap } from './written.js';

/** One entry of a list or a map as it is to be. */
export interface AlignedEntry {
  /** Its place among the entries in the text; -1 if it is new. */
  index: number;
  /** A new or changed key. */
  key?: string;
  /** `before` is missing where the text spells out a default, and `after` too if that stays so. */
  before?: Written;
  after?: Written;
}

/** Equal items are the same item. One that takes the place of another is that one, changed. */
export function alignItems(before: WrittenList, after: WrittenList): AlignedEntry[] {
  const [old, now] = [before.items.map(fingerprint), after.items.map(fingerprint)];
  const indexes = now.map((print, index) => (old.length === now.length && old[index] === print ? index : -1));
  const taken = new Set(indexes);
  const free = new Map<string, number[]>();
  for (let index = old.length - 1; index >= 0; index--)
    if (!taken.has(index)) (free.get(old[index]) ?? free.set(old[index], []).get(old[index]))?.push(index);
  now.forEach((print, at) => {
    if (indexes[at] < 0) taken.add((indexes[at] = free.get(print)?.pop() ?? -1));
  });
  pairByPlace(indexes, old.length, taken);
  return indexes.map((index, at) => ({ index, before: before.items[index], after: after.items[at] }));
}

/** `typed` has the keys in the text. */
export function alignKeys(typed: string[], before: WrittenMap, after: WrittenMap, flow: boolean): AlignedEntry[] {
  const keys = typed.map((key) => (before.entries.has(key) || !before.ordered ? key : key.toUpperCase()));
  const wanted = [...after.entries.keys()];
  const places = new Map(keys.map((key, index) => [after.keyNow ? after.keyNow(key) : key, index]));
  const indexes = wanted.map((key) => places.get(key) ?? -1);
  if (after.ordered && !after.keyNow) pairByPlace(indexes, keys.length, new Set(indexes));
  const entries = wanted.map((key, at): AlignedEntry => {
    const index = indexes[at];
    const former = keys[index];
    return {
      index,
      key: key === former ? undefined : key,
      before: before.entries.get(former),
      after: after.entries.get(key),
    };
  });
  if (after.ordered) return entries;

  // Settings stay in the author's order, and a new one follows the one that it usually follows.
  const result = keys.flatMap(
    (key, index) => entries.find((entry) => entry.index === index) ?? (before.entries.has(key) ? [] : { index }),
  );
  entries.forEach((entry, at) => {
    if (entry.index < 0)
      result.splice(at === 0 && flow ? result.length : result.indexOf(entries[at - 1]) + 1, 0, entry);
  });
  return result;
}

function pairByPlace(indexes: number[], oldCount: number, taken: Set<number>): void {
  let next = 0;
  indexes.forEach((index, at) => {
    if (index < 0 && next < oldCount && !taken.has(next)) taken.add((indexes[at] = next));
    if (indexes[at] >= 0) next = indexes[at] + 1;
  });
}

/** The most entries that can keep their places, as a longest rising run of their indexes. The others move. */
export function stayingEntries(indexes: readonly number[]): Set<number> {
  const ends: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const index of indexes.filter((index) => index >= 0)) {
    let length = ends.length;
    while (length > 0 && ends[length - 1] > index) length--;
    previous.set(index, ends[length - 1]);
    ends[length] = index;
  }
  const staying = new Set<number>();
  for (let index = ends.at(-1); index !== undefined; index = previous.get(index)) staying.add(index);
  return staying;
}
