import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { Grid } from '../grid-context.js';
import { isOnPage, pageOf, type Page } from '../view/paging.js';
import type { Block } from '../window/block.js';
import { layoutOf } from '../window/grid-window.js';
import type { Position } from '../window/range.js';
import { at, type Selection } from './selection.js';

interface Scroll {
  origin: Position;
  /** A cell that was moved to is kept in sight, even when the columns before it widen as they are read. */
  shown?: Position;
}

/** Where a user is in a table. The selection and the scroll may lie outside it, as the table can shrink. */
interface Place {
  page: Page;
  scroll: Scroll;
  selection: Selection;
  setScroll(scroll: Scroll): void;
  setSelection(selection: Selection): void;
  /** Selects a cell, and scrolls its row to the top. */
  startAt(row: number, column: number): void;
}

const START = { row: 0, column: 0 };

export function usePlace(grid: Grid, block: Block): Place {
  const page = usePage(grid, block);
  const [scroll, setScroll] = useState<Scroll>({ origin: START });
  const [selection, setSelection] = useState(at(START));
  const startAt = (row: number, column: number): void => {
    setSelection(at({ row, column }));
    setScroll(({ origin, shown }) => ({ origin: { ...origin, row }, shown: shown && { ...shown, row: -1 } }));
  };

  const [layout, rows] = [layoutOf(block.source), `${page.top} ${page.bottom}`];
  const [last, setLast] = useState<{ layout: string; rows?: string }>({ layout });
  if (last.layout !== layout) {
    setLast({ layout });
    setScroll({ origin: START });
    setSelection(at(START));
  } else if (last.rows !== rows) {
    setLast({ layout, rows });
    // A page that came from outside, as by the Back button, must not leave the keys acting on cells that cannot be seen.
    const { active, end } = selection;
    if (active.row >= 0 && ![active, end].some(({ row }) => isOnPage(row, page))) startAt(page.top, active.column);
  }
  return { page, scroll, selection, setScroll, setSelection, startAt };
}

/** Where the table has shrunk, its last page takes the place of one that is gone. */
function usePage({ view, source, setView }: Grid, block: Block): Page {
  const { number, count, top, bottom } = pageOf(view, block.shape.rowCount);
  const isGone = block.source === source && number !== view.page;
  const mend = useEffectEvent(() => setView({ ...view, page: number }));
  useEffect(() => void (isGone && mend()), [isGone]);
  return useMemo(() => ({ number, count, top, bottom }), [number, count, top, bottom]);
}
