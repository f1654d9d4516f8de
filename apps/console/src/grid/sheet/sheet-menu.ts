import { ClipboardPaste, Copy, Crosshair, History, ListTree, Lock, LockOpen, ZoomIn } from 'lucide-react';
import { CUBES_FIELD } from '#types';
import { messageOf } from '../../graphql/index.js';
import { toast, type MenuEntry } from '../../kit/index.js';
import { clipboard } from '../edits/range-actions.js';
import { captionOf, memberCaption } from '../values/captions.js';
import { ALL_LEVELS, withDimension, withDrill, withLevels, withSlice } from '../view/change-view.js';
import { MOST_FROZEN_COLUMNS, shownCubes, type View } from '../view/view.js';
import { columnKey } from './column-widths.js';
import { headingAt, stepWidth, toggleHeading, type PlacedHeading } from './headings.js';
import { isHeading, selectionOf } from './selection.js';
import type { SheetState } from './use-sheet.js';

export function sheetMenu(sheet: SheetState): MenuEntry[] {
  const { actions, range, block, selection } = sheet;
  const placed = headingAt(block, selection.active);
  const copying: MenuEntry[] = [
    { label: 'Copy', icon: Copy, shortcut: 'Ctrl+C', onSelect: () => actions.copy(range, {}) },
    { label: 'Copy with headings', onSelect: () => actions.copy(range, { headings: true }) },
  ];
  return isHeading(selection.active)
    ? [...(placed ? headingEntries(sheet, placed) : []), ...widthEntries(sheet), 'separator', ...copying]
    : [...toolEntries(sheet), 'separator', ...copying, ...editEntries(sheet)];
}

function widthEntries(sheet: SheetState): MenuEntry[] {
  const { column } = sheet.selection.active;
  const isSized = Object.hasOwn(sheet.grid.view.widths, columnKey(sheet.block, column) ?? '');
  return [
    { label: 'Widen the column', shortcut: '>', onSelect: () => stepWidth(sheet, 1) },
    { label: 'Narrow the column', shortcut: '<', onSelect: () => stepWidth(sheet, -1) },
    isSized && { label: 'Fit the column', onSelect: () => sheet.resize(column, undefined) },
  ];
}

function toolEntries({ grid, cell }: SheetState): MenuEntry[] {
  if (!cell || cell.compared) return [];
  return [
    { label: 'Explain', icon: ListTree, shortcut: 'Ctrl+E', onSelect: () => grid.openTool({ kind: 'explain', cell }) },
    { label: 'History', icon: History, onSelect: () => grid.openTool({ kind: 'history', cell }) },
    cell.definition.format === 'NUMBER' && {
      label: 'Goal seek',
      icon: Crosshair,
      onSelect: () => grid.openTool({ kind: 'goalSeek', cell }),
    },
    ...(grid.cellActions?.({ cube: cell.cube, at: cell.at }) ?? []),
  ];
}

function editEntries({ grid, actions, range, cell, select }: SheetState): MenuEntry[] {
  if (grid.readOnly) return [];
  const isHeld = cell !== undefined && grid.draft.state.get().holds.has(cell.key);
  const paste = async (): Promise<void> =>
    actions.paste(range, await clipboard().readText(), (pasted) => select(selectionOf(pasted), null));
  return [
    {
      label: 'Paste',
      icon: ClipboardPaste,
      shortcut: 'Ctrl+V',
      onSelect: () => void paste().catch((error) => toast(messageOf(error), 'error')),
    },
    { label: 'Fill down', shortcut: 'Ctrl+D', onSelect: () => actions.fill(range, 'down') },
    { label: 'Fill right', shortcut: 'Ctrl+R', onSelect: () => actions.fill(range, 'right') },
    { label: 'Clear', shortcut: 'Delete', onSelect: () => actions.clear(range) },
    'separator',
    {
      label: isHeld ? 'Release hold' : 'Hold when spreading',
      icon: isHeld ? LockOpen : Lock,
      onSelect: () => actions.hold(range, !isHeld),
    },
  ];
}

function headingEntries(sheet: SheetState, { field, heading }: PlacedHeading): MenuEntry[] {
  const {
    grid,
    selection: { active },
  } = sheet;
  const { view, collection } = grid;
  const entry = (label: string, next: View): MenuEntry => ({ label, onSelect: () => grid.setView(next) });
  const caption = memberCaption(field, heading, view.labels);
  const freezing = [
    active.row < 0 &&
      active.column < MOST_FROZEN_COLUMNS &&
      !view.compare &&
      entry('Freeze up to this column', { ...view, frozenColumns: active.column + 1 }),
    view.frozenColumns > 0 && entry('Unfreeze columns', { ...view, frozenColumns: 0 }),
  ];
  if (field === CUBES_FIELD) {
    const { dimensions } = collection.cubes.find(({ name }) => name === heading.key)!;
    const sorted = (descending: boolean): View =>
      [...view.rows, ...view.columns]
        .filter((other) => dimensions.includes(other) && view.rows.includes(other) === active.row < 0)
        .reduce(
          (result, other) => withDimension(result, other, { sort: { keys: [{ cube: heading.key, descending }] } }),
          view,
        );
    return [
      entry(`Sort by ${caption}, largest first`, sorted(true)),
      entry(`Sort by ${caption}, smallest first`, sorted(false)),
      shownCubes(view, collection, grid.invisibleCubes).length > 1 &&
        entry(`Hide ${caption}`, { ...view, hiddenCubes: [...view.hiddenCubes, heading.key] }),
      { label: 'Number formats…', onSelect: () => grid.openDialog({ kind: 'measures' }) },
      'separator',
      ...freezing,
    ];
  }
  if (!collection.dimensions.some(({ name }) => name === field)) return [];
  const exclude = [...(view.dimensions[field]?.exclude ?? []), heading.key];
  return [
    heading.expandable && {
      label: heading.expanded ? 'Collapse' : 'Expand',
      shortcut: 'Enter',
      onSelect: () => toggleHeading(sheet, active),
    },
    heading.expandable && {
      label: `Drill into ${caption}`,
      icon: ZoomIn,
      onSelect: () => grid.setView(withDrill(view, field, heading.key)),
    },
    entry('Expand all', withLevels(view, field, ALL_LEVELS)),
    entry('Collapse all', withLevels(view, field, 1)),
    'separator',
    !grid.fixedLayout &&
      !grid.hideSlicer &&
      entry(`Slice by ${caption}`, withSlice(view, collection, field, heading.key)),
    entry(`Hide ${caption}`, withDimension(view, field, { exclude })),
    {
      label: `Filter and sort ${captionOf(field)}…`,
      onSelect: () => grid.openDialog({ kind: 'filter', dimension: field }),
    },
    'separator',
    ...freezing,
  ];
}
