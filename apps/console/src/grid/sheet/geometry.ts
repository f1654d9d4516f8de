import type { Page } from '../view/paging.js';
import type { Shape } from '../window/block.js';
import { between, clamp, type Position, type Range } from '../window/range.js';
import { ROW_HEIGHT, type ColumnWidths } from './column-widths.js';

export interface Size {
  width: number;
  height: number;
}

export interface ColumnPlace {
  /** Negative for row headings. */
  index: number;
  x: number;
  width: number;
}

export interface Bounds {
  page: Page;
  frozenColumns: number;
  /** On screen at once, however large it is. Headings do not count. */
  mostRows: number;
  mostColumns: number;
}

/** Which lines fit on screen. As in a spreadsheet, the sheet scrolls by whole lines, and `origin` is the first that moves. */
export class Geometry {
  /** Those that are seen whole. */
  readonly screenRows: number;
  readonly first: Position;
  readonly last: Position;
  private readonly fixed: number[];
  private readonly room: number;
  private readonly page: Page;
  private readonly drawnRows: number;
  private readonly movingColumns: number;

  constructor(
    private readonly shape: Shape,
    private readonly widths: ColumnWidths,
    private readonly size: Size,
    { page, frozenColumns, mostRows, mostColumns }: Bounds,
  ) {
    const frozen = Math.min(frozenColumns, shape.columnCount, mostColumns - 1);
    const fitting = Math.max(1, Math.floor(size.height / ROW_HEIGHT) - shape.columnFields.length);
    this.page = page;
    this.fixed = between(-shape.rowFields.length, frozen);
    this.room = size.width - this.fixed.reduce((sum, column) => sum + widths.of(column), 0);
    this.screenRows = Math.min(fitting, mostRows);
    this.drawnRows = Math.min(fitting + 1, mostRows);
    this.movingColumns = mostColumns - frozen;
    this.first = { row: page.top, column: frozen };
    this.last = {
      row: Math.max(page.top, page.bottom - this.screenRows),
      column: this.firstToShow(shape.columnCount - 1),
    };
  }

  bound({ row, column }: Position): Position {
    return {
      row: clamp(row, this.first.row, this.last.row),
      column: clamp(column, this.first.column, this.last.column),
    };
  }

  rowsFrom(first: number): number[] {
    return between(first, Math.min(this.page.bottom, first + this.drawnRows));
  }

  columnsFrom(first: number): ColumnPlace[] {
    const places: ColumnPlace[] = [];
    let x = 0;
    const add = (index: number): void => {
      places.push({ index, x, width: this.widths.of(index) });
      x += this.widths.of(index);
    };
    this.fixed.forEach(add);
    const end = Math.min(this.shape.columnCount, first + this.movingColumns);
    for (let index = first; index < end && x < this.size.width; index++) add(index);
    return places;
  }

  screenFrom({ row, column }: Position): Range {
    // Beyond the table too, so that the first read after an expansion fills the screen.
    const columns = Math.ceil(Math.max(0, this.room) / this.widths.of(this.shape.columnCount));
    return {
      top: row,
      left: column,
      bottom: row + this.drawnRows,
      right: column + clamp(columns, 1, this.movingColumns),
    };
  }

  /** The nearest origin from which the whole of a cell is seen. */
  reveal(origin: Position, { row, column }: Position): Position {
    return this.bound({
      row: row < 0 ? origin.row : clamp(origin.row, row - this.screenRows + 1, row),
      column: column < this.first.column ? origin.column : clamp(origin.column, this.firstToShow(column), column),
    });
  }

  /** The cell at a point of the sheet. Outside the cells that move, it is the next one beyond them on the page. */
  cellAt(origin: Position, x: number, y: number): Position {
    const line = Math.floor(y / ROW_HEIGHT) - this.shape.columnFields.length;
    const places = this.columnsFrom(origin.column).filter(({ index }) => index >= 0);
    const place = places.findLast((other) => other.x <= x);
    const isBeyond = x > Math.min(this.size.width, place ? place.x + place.width : Infinity) ? 1 : 0;
    return {
      row: clamp(origin.row + clamp(line, -3, this.screenRows + 2), this.page.top, this.page.bottom - 1),
      column: clamp(place ? place.index + isBeyond : origin.column - 1, 0, this.shape.columnCount - 1),
    };
  }

  private firstToShow(column: number): number {
    let [first, used] = [column, this.widths.of(column)];
    const least = Math.max(this.first.column, column - this.movingColumns + 1);
    while (first > least && (used += this.widths.of(first - 1)) <= this.room) first--;
    return Math.max(first, this.first.column);
  }
}
