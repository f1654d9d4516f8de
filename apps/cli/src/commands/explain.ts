import type { CellValue, Explanation } from '#types';
import type { CellArgument } from '../arguments/cell-arguments.js';
import { cellText } from '../terminal/cell-text.js';
import { printLines } from '../terminal/print-lines.js';
import { withInstance, type LoadOptions } from '../with-instance.js';

/** Deeper causes are not indented further, or a long chain would run off the screen. */
const MOST_INDENTS = 20;

export async function explain(
  folder: string,
  { cube, at }: CellArgument,
  { depth, ...options }: LoadOptions & { depth?: number },
): Promise<void> {
  await withInstance(folder, options, (instance) => treeLines(instance.explain(cube, at, { depth })), printLines);
}

function treeLines(root: Explanation): string[] {
  const lines: string[] = [];
  const pending: [item: Explanation | string, depth: number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [item, depth] = next;
    const indent = '  '.repeat(Math.min(depth, MOST_INDENTS));
    lines.push(indent + (typeof item === 'string' ? item : describe(item)));
    if (typeof item === 'string') continue;
    if (item.more) pending.push([`and ${item.more} more`, depth + 1]);
    for (const cause of item.causes.toReversed()) pending.push([cause, depth + 1]);
  }
  return lines;
}

function describe({ cube, at, value, source, rule, subtracted, errorBegan }: Explanation): string {
  const how = rule === null ? source : `${source}: ${rule.trim().replace(/\s+/g, ' ')}`;
  const cell = `${subtracted ? 'less ' : ''}${cellText(cube, at)} = ${valueText(value)}`;
  return `${cell}  (${how})${errorBegan ? '  <- the error begins here' : ''}`;
}

function valueText(value: CellValue): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(15)));
  return value === null ? 'blank' : typeof value === 'string' ? JSON.stringify(value) : value.code;
}
