import type { KeyboardEvent } from 'react';
import { isSaveKey, saveDraft } from '../edits/save-draft.js';
import { undo } from '../edits/undo.js';
import { stepWidth, toggleHeading } from './headings.js';
import { isHeading, navigate, rangeOf, at, selectionOf } from './selection.js';
import type { SheetState } from './use-sheet.js';

export function onSheetKey(sheet: SheetState, event: KeyboardEvent): void {
  const { key, shiftKey: shift, altKey } = event;
  const control = event.ctrlKey || event.metaKey;
  // A dead key or an input method composes its text in the editor.
  if (key === 'Dead' || key === 'Process') return sheet.edit('');
  // A key that is held down must not run on from the unsaved entries into the saved ones.
  const isUndo = control && !shift && key.toLowerCase() === 'z';
  if (event.repeat && isUndo && sheet.grid.draft.state.get().past.length === 0) return;
  // AltGr arrives as Ctrl and Alt.
  const command = control && !altKey ? shortcut(sheet, key.toLowerCase(), shift) : plainKey(sheet, key, shift);
  const { rowCount, columnCount } = sheet.block.shape;
  const { column } = sheet.selection.active;
  // Tab leaves the sheet at the end of a row.
  if (key === 'Tab' && (shift ? column <= 0 : column >= columnCount - 1)) return;
  if (!command && (altKey || rowCount === 0 || !move(sheet, event))) return;
  event.preventDefault();
  command?.();
}

/** Takes what the editor has, then does what its last key does. */
export function endEditing(sheet: SheetState, text: string | null, event?: KeyboardEvent): void {
  const { grid, editing, actions, selection, block } = sheet;
  const fillsRange = event?.key === 'Enter' && (event.ctrlKey || event.metaKey);
  if (text !== null)
    actions.type(fillsRange ? sheet.range : (editing?.cell ?? rangeOf(at(selection.active), block.shape)), text);
  sheet.stopEditing();
  if (!event) return;
  sheet.element.current!.focus();
  if (isSaveKey(event)) void saveDraft(grid);
  else if (!fillsRange) move(sheet, event);
}

function move(sheet: SheetState, { key, shiftKey: shift, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const next = navigate(sheet.selection, { key, shift, control: ctrlKey || metaKey }, sheet.block.shape, {
    screenRows: sheet.geometry.screenRows,
    top: sheet.page.top,
  });
  if (next) sheet.select(next);
  return next !== undefined;
}

function shortcut(sheet: SheetState, key: string, shift: boolean): (() => void) | undefined {
  const { grid, actions, range, block, cell } = sheet;
  const { rowCount: bottom, columnCount: right } = block.shape;
  const commands = new Map<string, () => void>([
    ['a', () => sheet.select(selectionOf({ top: 0, left: 0, bottom, right }), null)],
    ['d', () => actions.fill(range, 'down')],
    ['r', () => actions.fill(range, 'right')],
    ['e', () => cell && grid.openTool({ kind: 'explain', cell })],
    ['y', () => grid.draft.redo()],
    ['z', () => (shift ? grid.draft.redo() : void undo(grid))],
  ]);
  return commands.get(key);
}

function plainKey(sheet: SheetState, key: string, shift: boolean): (() => void) | undefined {
  const { active } = sheet.selection;
  if (key === 'ContextMenu' || (key === 'F10' && shift)) return () => openMenu(sheet);
  if (key === 'Delete' || key === 'Backspace') return () => sheet.actions.clear(sheet.range);
  if (isHeading(active) && (key === '>' || key === '<')) return () => stepWidth(sheet, key === '>' ? 1 : -1);
  if (isHeading(active)) return key === 'Enter' || key === ' ' ? () => toggleHeading(sheet, active) : undefined;
  if (key === 'F2') return () => sheet.edit();
  return [...key].length === 1 && key !== ' ' ? () => sheet.edit(key) : undefined;
}

function openMenu({ element, setMenu }: SheetState): void {
  const { left, bottom, top } = (element.current!.querySelector('.active') ?? element.current!).getBoundingClientRect();
  setMenu({ x: left + 8, y: Math.min(bottom, top + 28) });
}
