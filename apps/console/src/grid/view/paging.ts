import { clamp } from '../window/range.js';

export interface PageSizes {
  /** Rows on a page. */
  pageSize: number;
  /** All rows are on one page. */
  viewAll: boolean;
  /** The rows of one read. No page or screen has more. */
  rowCap: number;
  /** The most on screen at once, the row headings counting as one. */
  screenColumns: number;
}

export interface Paging extends PageSizes {
  /** From 1. It may be beyond the last, as the table can shrink. */
  page: number;
}

export const DEFAULT_SIZES: PageSizes = { pageSize: 50, viewAll: false, rowCap: 100, screenColumns: 41 };
export const ROW_BOUNDS = { min: 1, max: 1000 };
export const COLUMN_BOUNDS = { min: 2, max: 101 };

/** A page only bounds what can be scrolled to. Rows keep their numbers in the whole table, so ranges can cross pages. */
export interface Page {
  number: number;
  /** Of all pages. */
  count: number;
  top: number;
  bottom: number;
}

export function rowsPerPage({ pageSize, rowCap }: PageSizes): number {
  return Math.min(pageSize, rowCap);
}

export function pageOf(paging: Paging, rowCount: number): Page {
  if (paging.viewAll) return { number: 1, count: 1, top: 0, bottom: rowCount };
  const size = rowsPerPage(paging);
  const count = Math.max(1, Math.ceil(rowCount / size));
  const number = clamp(paging.page, 1, count);
  return { number, count, top: (number - 1) * size, bottom: Math.min(number * size, rowCount) };
}

/** Turns to the page that has a row. */
export function turnedTo<Given extends Paging>(paging: Given, row: number): Given {
  return { ...paging, page: paging.viewAll ? 1 : Math.floor(row / rowsPerPage(paging)) + 1 };
}

export function isOnPage(row: number, { top, bottom }: Page): boolean {
  return row >= top && row < bottom;
}
