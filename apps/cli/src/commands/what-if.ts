import type { Instance } from '#engine';
import { printable } from '#folder';
import { CubewrightError, type Address, type CellValue, type Explanation } from '#types';
import { convert } from '../arguments/apply-entries.js';
import type { CellArgument, Entry } from '../arguments/cell-arguments.js';
import { UsageError } from '../usage-error.js';
import { withInstance, type LoadOptions } from '../with-instance.js';
import { calc } from './calc.js';

/** Deeper causes are not indented further, or a long chain would run off the screen. */
const MOST_INDENTS = 20;

export async function spread(
  folder: string,
  total: Entry,
  collection: string | undefined,
  { hold, decimals, ...options }: LoadOptions & { hold?: Address[]; decimals?: number },
): Promise<void> {
  const value = numberOf(total);
  const enter = (instance: Instance): string[] =>
    instance
      .spread(total.cube, total.at, value, { hold, decimals })
      .map((part) => `${cellText(total.cube, part.at)}=${part.value}`);
  if (collection !== undefined) return calc(folder, collection, { ...options, prepare: enter });
  await withInstance(folder, options, (instance) => print(enter(instance)));
}

export async function explain(
  folder: string,
  { cube, at }: CellArgument,
  { depth, ...options }: LoadOptions & { depth?: number },
): Promise<void> {
  await withInstance(folder, options, (instance) => print(treeLines(instance.explain(cube, at, { depth }))));
}

export async function goalSeek(
  folder: string,
  { change, target, ...options }: LoadOptions & { change: CellArgument; target: Entry },
): Promise<void> {
  const value = numberOf(target);
  let input: number | null = null;
  await withInstance(folder, options, (instance) => {
    try {
      ({ input } = instance.goalSeek({ change, target: { cube: target.cube, at: target.at }, value }));
    } catch (error) {
      throw error instanceof CubewrightError && error.code === 'READ_ONLY_CELL' ? new UsageError(error.message) : error;
    }
  });
  if (input !== null) return print([String(input)]);
  const [from, to] = [change, target].map(({ cube, at }) => cellText(cube, at));
  throw new CubewrightError('NOT_FOUND', `No value of ${from} was found that brings ${to} to ${value}`);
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

function cellText(cube: string, at: Address): string {
  return (
    cube +
    Object.entries(at)
      .map(([dimension, member]) => `[${dimension}:${member}]`)
      .join('')
  );
}

function numberOf({ written, value }: Entry): number {
  if (value === '') throw new UsageError(`'${written}' needs a number after the =`);
  return convert(value, 'number') as number;
}

function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}
