import type { Shape } from '../window/block.js';
import { clamp, type Position, type Range } from '../window/range.js';

/** Headings have negative positions: the innermost field's are at -1. */
export interface Selection {
  active: Position;
  /** The opposite corner of the range. */
  end: Position;
  /** The column in which a run of Tab keys began, and to which Enter returns. */
  home?: number;
}

export function at(position: Position): Selection {
  return { active: position, end: position };
}

export function isHeading({ row, column }: Position): boolean {
  return row < 0 || column < 0;
}

export function inside({ row, column }: Position, shape: Shape): Position {
  return {
    row: clamp(row, -shape.columnFields.length, shape.rowCount - 1),
    column: clamp(column, -shape.rowFields.length, shape.columnCount - 1),
  };
}

/** A heading stands for its whole line. */
export function rangeOf({ active, end }: Selection, { rowCount, columnCount }: Shape): Range {
  const span = (from: number, to: number, count: number): number[] =>
    from < 0 ? [0, count] : [Math.max(0, Math.min(from, to)), Math.max(from, to) + 1];
  const [top, bottom] = span(active.row, end.row, rowCount);
  const [left, right] = span(active.column, end.column, columnCount);
  return { top, left, bottom, right };
}

export function selectionOf({ top, left, bottom, right }: Range): Selection {
  return { active: { row: top, column: left }, end: { row: bottom - 1, column: right - 1 } };
}

interface Keystroke {
  key: string;
  shift: boolean;
  /** Ctrl, or Command. */
  control: boolean;
}

const STEPS = new Map([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
]);

/** Where a key takes the selection, as in a spreadsheet; undefined for a key that does not move it. It may leave the page, whose first row is `top`. */
export function navigate(
  selection: Selection,
  { key, shift, control }: Keystroke,
  shape: Shape,
  { screenRows, top }: { screenRows: number; top: number },
): Selection | undefined {
  const { active, end, home = active.column } = selection;
  const { row, column } = shift ? end : active;
  const inCells = (position: Position): Position =>
    inside({ row: Math.max(0, position.row), column: Math.max(0, position.column) }, shape);
  /** Below the headings comes the page's first row. */
  const down = (from: number, by: number): number => (from < 0 && from + by >= 0 ? top + from + by : from + by);
  const go = (position: Position): Selection =>
    shift ? { active, end: inCells(position) } : at(inside(position, shape));
  const step = STEPS.get(key);
  if (step) {
    const edge = (from: number, by: number): number => (by === 0 ? from : by < 0 ? 0 : Infinity);
    if (control) return go({ row: edge(row, step[0]), column: edge(column, step[1]) });
    return go({ row: down(row, step[0]), column: column + step[1] });
  }
  const back = shift ? -1 : 1;
  switch (key) {
    case 'Enter':
      return at(inCells({ row: active.row + back, column: home }));
    case 'Tab':
      return { ...at(inCells({ ...active, column: active.column + back })), home };
    case 'PageDown':
      return go({ row: down(row, screenRows), column });
    case 'PageUp':
      return go({ row: Math.max(0, row - screenRows), column });
    case 'Home':
      return go({ row: control ? 0 : row, column: 0 });
    case 'End':
      return go({ row: control ? Infinity : row, column: Infinity });
    default:
      return undefined;
  }
}
