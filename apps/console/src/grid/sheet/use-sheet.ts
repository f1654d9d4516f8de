import { useEffect, useMemo, useRef, useState, type RefObject } from 'react';
import { toast } from '../../kit/index.js';
import { RangeActions } from '../edits/range-actions.js';
import { spellCell } from '../edits/range-text.js';
import { useGrid, type Grid } from '../grid-context.js';
import { withWidth } from '../view/change-view.js';
import { isOnPage, pageOf, turnedTo, type Page } from '../view/paging.js';
import type { View } from '../view/view.js';
import type { Block, GridCell } from '../window/block.js';
import { layoutOf } from '../window/grid-window.js';
import type { Position, Range } from '../window/range.js';
import type { Editing } from './cell-editor.js';
import { columnKey, ColumnWidths } from './column-widths.js';
import { Geometry, type ColumnPlace, type Size } from './geometry.js';
import { inside, isHeading, rangeOf, type Selection } from './selection.js';
import { usePlace } from './use-place.js';
import { useScrolling, useSize } from './use-scrolling.js';

/** The state of a sheet, and what the keyboard, the pointer and the menus do to it. */
export interface SheetState {
  grid: Grid;
  block: Block;
  element: RefObject<HTMLDivElement | null>;
  size: Size;
  travel: Size;
  geometry: Geometry;
  page: Page;
  origin: Position;
  columns: ColumnPlace[];
  selection: Selection;
  range: Range;
  cell: GridCell | undefined;
  actions: RangeActions;
  editing: Editing | null;
  menu: { x: number; y: number } | null;
  /** Turns and scrolls to `shown`: by default the corner that moved, and if it is null, only to a selection off the page. */
  select(selection: Selection, shown?: Position | null): void;
  /** The active cell goes to the top of that page. */
  turnTo(page: number): void;
  /** With the text that replaces the cell's, if any. */
  edit(typed?: string): void;
  stopEditing(): void;
  /** Without a width, the column fits what it holds. The view is left alone while its edge is still being dragged. */
  resize(column: number, width: number | undefined, isDragging?: boolean): void;
  setMenu(point: { x: number; y: number } | null): void;
}

export function useSheet(block: Block): SheetState {
  const grid = useGrid();
  const { shape, source } = block;
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const { page, scroll, selection: wantedSelection, setScroll, setSelection, startAt } = usePlace(grid, block);
  const [editing, setEditing] = useState<Editing | null>(null);
  const [menu, setMenu] = useState<SheetState['menu']>(null);

  const [layout, setLayout] = useState(() => ({ key: layoutOf(source), widths: new ColumnWidths() }));
  if (layout.key !== layoutOf(source)) setLayout({ key: layoutOf(source), widths: new ColumnWidths() });
  const [draggedWidths, setDraggedWidths] = useState<View['widths']>();
  const { labels, rowCap, screenColumns } = grid.view;
  const mostRows = Math.min(rowCap, grid.visibleRows ?? Infinity);
  const widths = draggedWidths ?? grid.view.widths;
  const geometry = useMemo(() => {
    layout.widths.update(block, labels, widths);
    const bounds = { page, frozenColumns: block.source.frozenColumns, mostRows, mostColumns: screenColumns - 1 };
    return new Geometry(block.shape, layout.widths, size, bounds);
  }, [block, layout, labels, widths, size, page, mostRows, screenColumns]);
  const origin = scroll.shown ? geometry.reveal(scroll.origin, scroll.shown) : geometry.bound(scroll.origin);
  const { row, column } = origin;
  const columns = useMemo(() => geometry.columnsFrom(column), [geometry, column]);
  const travel = useScrolling(element, geometry, origin, (moved) => {
    if (editing) element.current!.focus();
    const isAtEnd = moved.column > geometry.first.column && moved.column >= geometry.last.column;
    setScroll({ origin: moved, shown: isAtEnd ? { row: -1, column: shape.columnCount - 1 } : undefined });
  });
  useEffect(() => grid.window.show(geometry.screenFrom({ row, column })), [grid.window, geometry, row, column]);

  const selection = {
    ...wantedSelection,
    active: inside(wantedSelection.active, shape),
    end: inside(wantedSelection.end, shape),
  };
  const cell = block.cell(selection.active.row, selection.active.column);
  useEffect(() => grid.activeCell.update(() => cell), [grid.activeCell, cell]);
  const actions = new RangeActions(grid, block);
  const show = (shown: Position): void => {
    setScroll({ origin, shown });
    if (shown.row >= 0 && !isOnPage(shown.row, page)) grid.setView(turnedTo(grid.view, shown.row));
  };
  return {
    ...{
      grid,
      block,
      element,
      size,
      travel,
      geometry,
      page,
      origin,
      columns,
      selection,
      cell,
      actions,
      editing,
      menu,
      setMenu,
    },
    range: rangeOf(selection, shape),
    select(next, shown = next.active.row < 0 ? { ...next.end, row: -1 } : next.end) {
      setSelection(next);
      const { top, bottom } = rangeOf(next, shape);
      if (shown) show(shown);
      else if (bottom <= page.top || top >= page.bottom) show(next.active);
    },
    turnTo(number) {
      const turned = pageOf({ ...grid.view, page: number }, shape.rowCount);
      startAt(turned.top, selection.active.column);
      grid.setView({ ...grid.view, page: turned.number });
    },
    edit(typed) {
      // A cell of the view before is not the one that the user has asked for.
      const known = source === grid.source ? cell : undefined;
      if (isHeading(selection.active) || (!known && typed === undefined)) return;
      if (grid.readOnly) return toast('This grid is read-only.', 'error');
      if (source.compare) return toast('End the comparison to enter numbers.', 'error');
      if (known?.withheld) return toast('This cell is withheld from you.', 'error');
      if (known && !known.editable && !known.spreadable)
        return toast(`This cell is ${known.definition.calculated ? 'calculated' : 'read-only'}.`, 'error');
      show(selection.active);
      const text = typed ?? spellCell(known!, grid.draft.state.get().edits);
      setEditing({ cell: known, text, replaces: typed !== undefined });
    },
    stopEditing: () => setEditing(null),
    resize(resized, width, isDragging) {
      const key = columnKey(block, resized);
      const next = key === undefined ? grid.view : withWidth(grid.view, key, width);
      setDraggedWidths(isDragging ? next.widths : undefined);
      if (!isDragging) grid.setView(next);
    },
  };
}
