import { isCollection, isPair, isScalar, type ParsedNode, type YAMLMap, type YAMLSeq } from 'yaml';

export type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;

/** Where an entry of a list or a map stands. In a block it has whole lines, but for its indent and its last line feed. */
export interface EntrySpan {
  key: ParsedNode | null;
  /** `null` if nothing is written. */
  value: ParsedNode | null;
  /** Where the comment lines that belong to it begin; else `start`. */
  top: number;
  start: number;
  end: number;
}

const BETWEEN_ENTRIES = /(?:[\s,]+|#.*)*/y;
const BLANK_LINE = /\n[ \t]*\n/;

export function entrySpans(text: string, collection: Collection): EntrySpan[] {
  let offset = collection.range[0] + (collection.flow ? 1 : 0);
  const spans = collection.items.map((item): EntrySpan => {
    const { key, value } = halvesOf(item);
    BETWEEN_ENTRIES.lastIndex = offset;
    const start = offset + (BETWEEN_ENTRIES.exec(text)?.[0].length ?? 0);
    const keyEnd = key
      ? key.range[1] + (/^ *:/.exec(text.slice(key.range[1], key.range[1] + 80))?.[0].length ?? 0)
      : start;
    offset = value ? endOf(text, value) : keyEnd;
    if (!collection.flow) offset = endOfLine(text, offset);
    return { key, value, top: start, start, end: offset };
  });
  if (!collection.flow) claimComments(text, spans);
  return spans;
}

/** A comment that opens a paragraph of several entries is their heading. Any other belongs to the entry under it. */
function claimComments(text: string, spans: EntrySpan[]): void {
  const opensParagraph = (index: number): boolean =>
    index === 0 || index === spans.length || BLANK_LINE.test(text.slice(spans[index - 1].end, spans[index].start));
  for (let index = spans.length - 1; index >= 0; index--) {
    const span = spans[index];
    const next = spans.at(index + 1);
    if (opensParagraph(index) && !opensParagraph(index + 1) && next?.top === next?.start) continue;
    const indent = text.slice(startOfLine(text, span.start), span.start);
    const floor = index === 0 ? 0 : spans[index - 1].end;
    while (indent.trim() === '' && span.top - indent.length > floor + 1) {
      const above = startOfLine(text, span.top - indent.length - 1);
      if (!text.startsWith(`${indent}#`, above)) break;
      span.top = above + indent.length;
    }
  }
}

/** Just past the last character of a value, which the parser's range is not for a block. */
export function endOf(text: string, node: ParsedNode): number {
  const [start, end] = node.range;
  if (isCollection(node) && !node.flow) return entrySpans(text, node).at(-1)?.end ?? end;
  if (!isScalar(node) || !node.type?.startsWith('BLOCK')) return end;
  return endOfLine(text, start + text.slice(start, end).trimEnd().length);
}

function halvesOf(item: Collection['items'][number]): Pick<EntrySpan, 'key' | 'value'> {
  const [key, value] = (isPair(item) ? [item.key, item.value] : [null, item]) as (ParsedNode | null)[];
  return { key, value: value && value.range[0] < value.range[1] ? value : null };
}

export function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}
