import { useEffect, useMemo, useRef, useState, type RefObject } from 'react';
import { toast } from '../../kit/index.js';
import { RangeActions } from '../edits/range-actions.js';
import { useGrid, type Grid } from '../grid-context.js';
import { withWidth } from '../view/change-view.js';
import type { View } from '../view/view.js';
import type { Block, GridCell } from '../window/block.js';
import { layoutOf } from '../window/grid-window.js';
import type { Position, Range } from '../window/range.js';
import type { Editing } from './cell-editor.js';
import { columnKey, ColumnWidths } from './column-widths.js';
import { Geometry, type ColumnPlace, type Size } from './geometry.js';
import { at, inside, isHeading, rangeOf, type Selection } from './selection.js';
import { useScrolling, useSize } from './use-scrolling.js';

/** The state of a sheet, and what the keyboard, the pointer and the menus do to it. */
export interface SheetState {
  grid: Grid;
  block: Block;
  element: RefObject<HTMLDivElement | null>;
  size: Size;
  travel: Size;
  geometry: Geometry;
  origin: Position;
  columns: ColumnPlace[];
  selection: Selection;
  range: Range;
  cell: GridCell | undefined;
  actions: RangeActions;
  editing: Editing | null;
  menu: { x: number; y: number } | null;
  /** Scrolls to `shown`: by default the corner that moved, and nowhere if it is null. */
  select(selection: Selection, shown?: Position | null): void;
  /** With the text that replaces the cell's, if any. */
  edit(typed?: string): void;
  stopEditing(): void;
  /** Without a width, the column fits what it holds. The view is left alone while its edge is still being dragged. */
  resize(column: number, width: number | undefined, isDragging?: boolean): void;
  setMenu(point: { x: number; y: number } | null): void;
}

const START = { row: 0, column: 0 };

export function useSheet(block: Block): SheetState {
  const grid = useGrid();
  const { shape, source } = block;
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  // A cell that was moved to is kept in sight, even when the columns before it widen as they are read.
  const [scroll, setScroll] = useState<{ origin: Position; shown?: Position }>({ origin: START });
  const [wantedSelection, setSelection] = useState(at(START));
  const [editing, setEditing] = useState<Editing | null>(null);
  const [menu, setMenu] = useState<SheetState['menu']>(null);
  const [layout, setLayout] = useState(() => ({ key: layoutOf(source), widths: new ColumnWidths() }));
  if (layout.key !== layoutOf(source)) {
    setLayout({ key: layoutOf(source), widths: new ColumnWidths() });
    setScroll({ origin: START });
    setSelection(at(START));
  }

  const [draggedWidths, setDraggedWidths] = useState<View['widths']>();
  const { labels } = grid.view;
  const widths = draggedWidths ?? grid.view.widths;
  const geometry = useMemo(() => {
    layout.widths.update(block, labels, widths);
    return new Geometry(block.shape, layout.widths, size, block.source.frozenColumns);
  }, [block, layout, labels, widths, size]);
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
  return {
    ...{
      grid,
      block,
      element,
      size,
      travel,
      geometry,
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
    select(next, shown = next.end) {
      setSelection(next);
      if (shown) setScroll({ origin, shown });
    },
    edit(typed) {
      if (isHeading(selection.active) || (!cell && typed === undefined)) return;
      if (grid.readOnly) return toast('This grid is read-only.', 'error');
      if (source.compare) return toast('End the comparison to enter numbers.', 'error');
      if (cell && !cell.editable && !cell.spreadable)
        return toast(`This cell is ${cell.definition.calculated ? 'calculated' : 'read-only'}.`, 'error');
      setScroll({ origin, shown: selection.active });
      setEditing({ cell, text: typed ?? actions.spell(cell!), replaces: typed !== undefined });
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
