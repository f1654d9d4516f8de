import { pageOf, rowsPerPage, type Paging } from '../view/paging.js';
import { padded, type Range } from './range.js';

/** How much is read beside the screen, and how near to its edge the screen may come before the next read. */
const [MARGIN_COLUMNS, NEAR_COLUMNS] = [6, 2];

export interface ReadPlan {
  /** A block without all of these cells is replaced. */
  needed: Range;
  /** The cells to read then: those and more, in `rowCap` rows. */
  wanted: Range;
}

/** What the row cap leaves over goes to the rows around the page or the screen, so that moving on waits for no read. */
export function planRead(screen: Range, paging: Paging, rowCount: number): ReadPlan {
  const { rowCap } = paging;
  const [near, wide] = [padded(screen, 0, NEAR_COLUMNS), padded(screen, 0, MARGIN_COLUMNS)];
  const rowsFrom = (first: number): Pick<Range, 'top' | 'bottom'> => {
    const top = Math.max(0, first);
    return { top, bottom: top + rowCap };
  };
  if (!paging.viewAll) {
    // Most of them follow the page, as that is the way that people read.
    const rows = rowsFrom(pageOf(paging, rowCount).top - Math.floor((rowCap - rowsPerPage(paging)) / 4));
    return { needed: { ...near, ...rows }, wanted: { ...wide, ...rows } };
  }
  const height = Math.min(screen.bottom - screen.top, rowCap);
  const margin = Math.floor((rowCap - height) / 2);
  return {
    needed: padded({ ...near, bottom: screen.top + height }, Math.floor(margin / 2), 0),
    wanted: { ...wide, ...rowsFrom(screen.top - margin) },
  };
}
