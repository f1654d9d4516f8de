import type { TreeItem, TreeNode } from '#types';
import { quoteName, QUOTES_RULE, readName, spellName } from './name-lines.js';

// A tree as indented lines. A line with others under it is a node, as is one that ends in "/". "A .. B" is a range,
// and any other line is a detail.

const NAME = String.raw`"(?:[^"\\]|\\.)*"|[^"].*?`;
const LINE = new RegExp(String.raw`^(${NAME})(?: \.\. (${NAME})|(/))?$`);

const spell = (name: string): string => (/\.\.|\/$/.test(name) ? quoteName(name) : spellName(name));

export function writeOutline(item: TreeItem, indent = ''): string {
  if (item.kind === 'range') return `${indent}${spell(item.from)} .. ${spell(item.to)}`;
  const line = indent + spell(item.name);
  if (item.kind === 'detail') return line;
  if (item.children.length === 0) return `${line}/`;
  return [line, ...item.children.map((child) => writeOutline(child, `${indent}  `))].join('\n');
}

/** Throws an error that names the line. */
export function readOutline(text: string): TreeNode {
  const lines = text
    .split(/\r?\n/)
    .map((line, index) => ({ number: index + 1, indent: line.search(/\S/), content: line.trim() }))
    .filter(({ indent }) => indent >= 0);
  if (lines.length === 0) throw new Error('Write the root on the first line.');
  const margins = text.match(/^[ \t]+(?=\S)/gm)?.join('') ?? '';
  // How far a tab reaches is a guess, and a wrong one would give a line another parent.
  if (margins.includes('\t') && margins.includes(' '))
    throw new Error('Indent with spaces or with tabs, not with both.');
  const open: { indent: number; childIndent?: number; node: TreeNode }[] = [];
  for (const [index, { number, indent, content }] of lines.entries()) {
    const fault = (message: string): Error => new Error(`Line ${number}: ${message}`);
    if (index > 0 && indent <= lines[0].indent) throw fault('a tree has one root, so indent this line.');
    while (open.length > 0 && open.at(-1)!.indent >= indent) open.pop();
    const parent = open.at(-1);
    if (parent && (parent.childIndent ??= indent) !== indent) throw fault('indent it as far as its siblings.');
    const item = readItem(content, !parent || lines[index + 1]?.indent > indent);
    if (typeof item === 'string') throw fault(item);
    parent?.node.children.push(item);
    if (item.kind === 'node') open.push({ indent, node: item });
  }
  return open[0].node;
}

/** The item, or what is wrong with it. */
function readItem(content: string, isParent: boolean): TreeItem | string {
  try {
    const [, first, last, slash] = LINE.exec(content)!;
    if (last !== undefined)
      return isParent
        ? 'a range cannot be the root, or have lines under it.'
        : { kind: 'range', from: readName(first), to: readName(last) };
    return isParent || slash
      ? { kind: 'node', name: readName(first), children: [] }
      : { kind: 'detail', name: readName(first) };
  } catch {
    return QUOTES_RULE;
  }
}
