import { stayingEntries } from './align-entries.js';
import type { EntrySpan } from './entry-spans.js';

/** The text of an entry, and its place among the old ones: -1 if it is new. */
export interface PlacedEntry {
  index: number;
  text: string;
}

/**
 * The lines of a block, from its first entry to its last. The blank lines and headings between entries stay with those
 * that keep their places. `newGap` goes before the others.
 */
export function joinBlock(text: string, spans: EntrySpan[], entries: PlacedEntry[], newGap: string): string {
  const staying = stayingEntries(entries.map(({ index }) => index));
  const gaps = new Map<number, string>();
  const weight = (gap: string): number => (gap.includes('#') ? Infinity : gap.length);
  let carried = '';
  spans.forEach(({ top }, index) => {
    const gap = index === 0 ? '' : text.slice(spans[index - 1].end, top);
    if (carried.includes('#') && gap.includes('#')) carried = carried.trimEnd() + gap;
    else if (weight(gap) > weight(carried)) carried = gap;
    if (!staying.has(index)) return;
    gaps.set(index, carried);
    carried = '';
  });
  const joined = entries.map((entry) => (gaps.get(entry.index) || newGap) + entry.text).join('');
  return joined.trimStart() + carried.trimEnd();
}

/** What stands between the brackets at `open` and `close`. A comment stays with the entry that it follows. */
export function joinFlow(
  text: string,
  spans: EntrySpan[],
  entries: PlacedEntry[],
  open: number,
  close: number,
): string {
  if (entries.length === 0) return '';
  const head = text.slice(open + 1, spans[0].start);
  const tail = text.slice(spans[spans.length - 1].end, close);
  const separators = spans.slice(1).map(({ start }, index) => text.slice(spans[index].end, start));
  const lineBreak = /\n *$/.exec(head)?.[0];
  const hasOneALine = lineBreak && separators.every((separator) => separator.includes('\n'));
  const usual = hasOneALine ? `,${lineBreak}` : (separators.find((separator) => !separator.includes('\n')) ?? ', ');
  const ownsTail = (index: number): boolean => index === spans.length - 1 && tail.includes('#');

  const pieces = entries.map(({ index, text: entry }, at) => {
    const own = ownsTail(index)
      ? `,${tail.replace(/^\s*,/, '').trimEnd()}${lineBreak ?? /\n *$/.exec(tail)?.[0]}`
      : separators[index];
    if (at < entries.length - 1) return entry + (own ?? usual);
    if (ownsTail(index)) return entry + tail;
    const ending = tail.includes('#') ? (/\n *$/.exec(tail)?.[0] ?? '') : tail;
    return entry + (own?.includes('#') ? own.trimEnd() + (/\n *$/.exec(ending) ?? /\n *$/.exec(own))?.[0] : ending);
  });
  return head + pieces.join('');
}
