import type { Rename } from '../model-edit.js';
import type { InstanceAttachment, InstanceState, StateAddresses, StateCells } from './instance-state.js';

/** A state after a rename. What it still holds under the new name was a deleted part's, and is dropped. */
export function renamedState(state: InstanceState, { kind, from, to }: Rename): InstanceState {
  const rename = <Key extends string, Item extends Record<Key, string>>(key: Key, items: Item[] = []): Item[] =>
    items.filter((item) => item[key] !== to).map((item) => (item[key] === from ? { ...item, [key]: to } : item));
  const { entries, kept, solved, bases, memberEdits, members, tuples } = state;
  if (kind === 'cube')
    return {
      ...state,
      entries: rename('cube', entries),
      kept: rename('cube', kept),
      solved: rename('cube', solved),
      bases: rename('cube', bases),
    };
  if (kind !== 'dimension') return state;

  const addresses = <Item extends StateAddresses>(items: Item[] = []): Item[] =>
    items
      .filter(({ axes }) => axes.every(({ dimension }) => dimension !== to))
      .map((item) => ({ ...item, axes: rename('dimension', item.axes) }));
  const cells = (items?: StateCells[]): StateCells[] =>
    addresses(items)
      .filter(({ type }) => type !== `member of ${to}`)
      .map((item) => (item.type === `member of ${from}` ? { ...item, type: `member of ${to}` } : item));
  return {
    ...state,
    memberEdits: rename('dimension', memberEdits),
    members: rename('dimension', members),
    tuples: addresses(tuples),
    entries: cells(entries),
    kept: cells(kept),
    solved: cells(solved),
  };
}

export function renamedAttachments(
  attachments: readonly InstanceAttachment[],
  { kind, from, to }: Rename,
): InstanceAttachment[] {
  const now = (of: Rename['kind'], name: string): string => (of === kind && name === from ? to : name);
  return attachments
    .filter(({ dimension }) => kind !== 'dimension' || dimension !== to)
    .map(({ dimension, tree }) => ({
      dimension: now('dimension', dimension),
      tree: tree && {
        ...tree,
        name: now('tree', tree.name),
        overrides: tree.overrides && now('record', tree.overrides),
      },
    }));
}
