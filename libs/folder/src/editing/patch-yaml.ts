/**
 * Turns YAML that says `before` into YAML that says `after`, by going down both values and the parsed text together.
 * Whatever is the same in both keeps its very characters. Printing a parsed document again would not do that: it
 * respells numbers, and folds and pads lines in its own way.
 */
import { isAlias, isCollection, isMap as isMapNode, isScalar, isSeq, parseDocument, type ParsedNode } from 'yaml';
import { alignItems, alignKeys, type AlignedEntry } from './align-entries.js';
import { endOf, endOfLine, entrySpans, startOfLine, type Collection, type EntrySpan } from './entry-spans.js';
import { joinBlock, joinFlow } from './join-entries.js';
import { patchScalar } from './patch-scalar.js';
import { printEntry, printScalar, type Spot } from './print-yaml.js';
import { fingerprint, isList, isMap, shortest, type Written, type WrittenMap } from './written.js';

/** Which aliases are replaced by what they should say. One that is left follows its anchor. */
export type AliasesSpelt = 'none' | 'changed' | 'all';

interface Splice {
  start: number;
  end: number;
  text: string;
}

export function patchYaml(text: string, before: WrittenMap, after: WrittenMap, aliases: AliasesSpelt): string {
  const root = parseDocument(text, { schema: 'core', resolveKnownTags: false, uniqueKeys: false }).contents;
  const spot = { flow: false, indent: '', step: /^( +)\w/m.exec(text)?.[1] ?? '  ' };
  const splice = root && new Patcher(text, aliases).value(root, before, after, spot);
  return splice ? text.slice(0, splice.start) + splice.text + text.slice(splice.end) : text;
}

class Patcher {
  constructor(
    private readonly text: string,
    private readonly aliases: AliasesSpelt,
  ) {}

  /** `null` if the value cannot keep its form, so that its entry must be printed anew. */
  value(node: ParsedNode, before: Written | undefined, after: Written, spot: Spot): Splice | null {
    const [start] = node.range;
    if (isAlias(node)) return this.aliases === 'none' ? { start, end: start, text: '' } : null;
    if (isList(after) && isList(before) && isSeq(node)) {
      const isAligned = node.items.length === before.items.length;
      return isAligned ? this.collection(node, alignItems(before, after), spot) : null;
    }
    if (isMap(after) && isMapNode(node)) {
      const keys = node.items.map(({ key }) => (isScalar(key) ? key.source : ''));
      const former = before ?? { ...after, entries: new Map() };
      return isMap(former) ? this.collection(node, alignKeys(keys, former, after, node.flow === true), spot) : null;
    }
    if (shortest(after) !== after) return this.value(node, before && shortest(before), shortest(after), spot);
    if (isList(after) || isMap(after) || !isScalar(node)) return null;
    const end = endOf(this.text, node);
    const text = patchScalar(this.text.slice(start, end), node, after, spot);
    return text === null ? null : { start, end, text };
  }

  private collection(node: Collection, aligned: AlignedEntry[], outer: Spot): Splice | null {
    const { text } = this;
    const [open, end] = node.range;
    if (node.items.length === 0 || (node.flow ? !'[{'.includes(text[open]) : aligned.length === 0)) return null;
    const spans = entrySpans(text, node);
    const column = spans[0].start - startOfLine(text, spans[0].start);
    const spot = { ...outer, flow: node.flow === true, indent: ' '.repeat(column) };
    const entries = aligned.map((entry) => {
      const { index, key, after = null } = entry;
      const printedKey = key === undefined ? null : printScalar(key, spot.flow);
      return { index, text: index < 0 ? printEntry(printedKey, after, spot) : this.entry(spans[index], entry, spot) };
    });
    if (node.flow) return { start: open + 1, end: end - 1, text: joinFlow(text, spans, entries, open, end - 1) };

    const isSpaced = spans.slice(1).map(({ top }, index) => text.slice(spans[index].end, top).includes('\n\n'));
    const isSection = column === 0 && aligned.some(({ index, after }) => index < 0 && isMap(after) && after.block);
    const blank = isSection || (isSpaced.length > 0 && !isSpaced.includes(false)) ? '\n' : '';
    const lines = joinBlock(text, spans, entries, `${blank}\n${spot.indent}`);
    return { start: spans[0].top, end: spans[spans.length - 1].end, text: lines };
  }

  private entry(span: EntrySpan, { key, before, after }: AlignedEntry, spot: Spot): string {
    const { text } = this;
    const keyEnd = span.key?.range[1] ?? span.start;
    const typedKey = text.slice(span.start, keyEnd);
    const quote = (['"', "'"] as const).find((mark) => typedKey.startsWith(mark));
    const printedKey = key === undefined ? typedKey : printScalar(key, spot.flow, quote);
    const lead = text.slice(span.top, span.start);
    const isSame = fingerprint(before) === fingerprint(after) && !(this.aliases === 'all' && hasAlias(span.value));
    if (after === undefined || isSame) return lead + printedKey + text.slice(keyEnd, span.end);

    const splice = span.value && this.value(span.value, before, after, spot);
    if (splice)
      return lead + printedKey + text.slice(keyEnd, splice.start) + splice.text + text.slice(splice.end, span.end);
    const nested = span.value && span.key && this.firstOfList(span.value, before, after, spot);
    if (nested) return lead + printedKey + text.slice(keyEnd, nested.start) + nested.text;
    const printed = printEntry(span.key && printedKey, after, spot);
    return lead + printed.replace(/^.*/, (line) => line + (spot.flow ? '' : this.trailingComment(span)));
  }

  /** A block that stood alone becomes the first item of a list, with its comments. */
  private firstOfList(node: ParsedNode, before: Written | undefined, after: Written, spot: Spot): Splice | null {
    if (!isMapNode(node) || node.flow || !isList(before) || !isList(after) || !after.bare) return null;
    const first = this.value(node, before.items[0], after.items[0], spot);
    if (!first) return null;
    const indent = this.text.slice(startOfLine(this.text, first.start), first.start);
    const others = after.items.slice(1).map((item) => `\n${indent}${printEntry(null, item, { ...spot, indent })}`);
    return { ...first, text: `- ${first.text.replace(/\n(?=.)/g, '\n  ')}${others.join('')}` };
  }

  /** The comment on an entry's first line, or else on its last. */
  private trailingComment({ key, value, start, end }: EntrySpan): string {
    const { text } = this;
    const afterKey = key?.range[1] ?? start;
    const opening = /^[:-]? *?(?: [|>][-+\d]*)?( +#.*)/.exec(text.slice(afterKey, endOfLine(text, afterKey)));
    return opening?.[1] ?? (value ? text.slice(endOf(text, value), end).trimEnd() : '');
  }
}

function hasAlias(node: unknown): boolean {
  if (!isCollection(node)) return isAlias(node);
  return isMapNode(node) ? node.items.some(({ value }) => hasAlias(value)) : node.items.some(hasAlias);
}
