import type { TreeVersion } from '#types';
import { writeOutline } from '../../model/tree-outline.js';

const LONGEST = 1500;
/** A list of more items has a line for each. */
const ITEMS_IN_A_LINE = 12;
const CONTEXT_LINES = 3;

/** A setting before and after a change, without the lines at either end that are far from any that differs. */
export function settingTexts(setting: string, before: unknown, after: unknown): [before: string, after: string] {
  const isLong = [before, after].some((value) => Array.isArray(value) && value.length > ITEMS_IN_A_LINE);
  const [old, now] = [before, after].map((value) => spellSetting(setting, value, isLong).trimEnd().split('\n'));
  const shortest = Math.min(old.length, now.length);
  let [top, bottom] = [0, 0];
  while (top < shortest && old[top] === now[top]) top++;
  while (top + bottom < shortest && old.at(-1 - bottom) === now.at(-1 - bottom)) bottom++;
  const [above, below] = [top, bottom].map((count) => Math.max(0, count - CONTEXT_LINES));
  const excerpt = (lines: string[]): string => {
    const text = `${above > 0 ? '…\n' : ''}${lines.slice(above, lines.length - below).join('\n')}${below > 0 ? '\n…' : ''}`;
    return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text || '(not set)';
  };
  return [excerpt(old), excerpt(now)];
}

function spellSetting(setting: string, value: unknown, isLong: boolean): string {
  if (!Array.isArray(value)) return spell(value);
  if (setting === 'rows') return (value as string[][]).map((row) => row.join(' | ')).join('\n');
  if (setting === 'versions') return (value as TreeVersion[]).map(spellTree).join('\n\n');
  return value.map((item) => spell(item, true)).join(isLong ? '\n' : ', ');
}

function spellTree({ setId, effectiveDate, shape }: TreeVersion): string {
  const body =
    shape.form === 'nodes'
      ? writeOutline(shape.root)
      : shape.form === 'levels'
        ? `Record ${shape.record}: ${[shape.root, ...shape.levels].join(' › ')}`
        : `Record ${shape.record}: parents in ${shape.parent}, children in ${shape.child}`;
  return [setId && `Set ID ${setId}`, effectiveDate && `Effective ${effectiveDate}`, body].filter(Boolean).join('\n');
}

function spell(value: unknown, isInner = false): string {
  if (value === null || value === undefined) return isInner ? 'none' : '';
  if (typeof value !== 'object') return String(value);
  const items = Array.isArray(value)
    ? value.map((item) => spell(item, true))
    : Object.entries(value).map(([key, item]) => `${key}: ${spell(item, true)}`);
  return isInner ? `(${items.join(', ')})` : items.join(', ');
}
