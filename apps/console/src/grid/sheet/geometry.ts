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

/** Which lines fit on screen. As in a spreadsheet, the sheet scrolls by whole lines, and `origin` is the first that moves. */
export class Geometry {
  readonly pageRows: number;
  readonly first: Position;
  readonly last: Position;
  private readonly fixed: number[];
  private readonly room: number;

  constructor(
    private readonly shape: Shape,
    private readonly widths: ColumnWidths,
    private readonly size: Size,
    frozenColumns: number,
  ) {
    const frozen = Math.min(frozenColumns, shape.columnCount);
    this.fixed = between(-shape.rowFields.length, frozen);
    this.room = size.width - this.fixed.reduce((sum, column) => sum + widths.of(column), 0);
    this.pageRows = Math.max(1, Math.floor(size.height / ROW_HEIGHT) - shape.columnFields.length);
    this.first = { row: 0, column: frozen };
    this.last = { row: Math.max(0, shape.rowCount - this.pageRows), column: this.firstToShow(shape.columnCount - 1) };
  }

  bound({ row, column }: Position): Position {
    return { row: clamp(row, 0, this.last.row), column: clamp(column, this.first.column, this.last.column) };
  }

  columnsFrom(first: number): ColumnPlace[] {
    const places: ColumnPlace[] = [];
    let x = 0;
    const add = (index: number): void => {
      places.push({ index, x, width: this.widths.of(index) });
      x += this.widths.of(index);
    };
    this.fixed.forEach(add);
    for (let index = first; index < this.shape.columnCount && x < this.size.width; index++) add(index);
    return places;
  }

  screenFrom({ row, column }: Position): Range {
    // Beyond the table too, so that the first read after an expansion fills the screen.
    const columns = Math.ceil(Math.max(0, this.room) / this.widths.of(this.shape.columnCount));
    return { top: row, left: column, bottom: row + this.pageRows + 1, right: column + Math.max(1, columns) };
  }

  /** The nearest origin from which the whole of a cell is seen. */
  reveal(origin: Position, { row, column }: Position): Position {
    return this.bound({
      row: row < 0 ? origin.row : clamp(origin.row, row - this.pageRows + 1, row),
      column: column < this.first.column ? origin.column : clamp(origin.column, this.firstToShow(column), column),
    });
  }

  /** The cell at a point of the sheet. Outside the cells that move, it is the next one beyond them. */
  cellAt(origin: Position, x: number, y: number): Position {
    const line = Math.floor(y / ROW_HEIGHT) - this.shape.columnFields.length;
    const places = this.columnsFrom(origin.column).filter(({ index }) => index >= 0);
    const place = places.findLast((other) => other.x <= x);
    const isBeyond = x > this.size.width ? 1 : 0;
    return {
      row: clamp(origin.row + clamp(line, -3, this.pageRows + 2), 0, this.shape.rowCount - 1),
      column: clamp(place ? place.index + isBeyond : origin.column - 1, 0, this.shape.columnCount - 1),
    };
  }

  private firstToShow(column: number): number {
    let [first, used] = [column, this.widths.of(column)];
    while (first > this.first.column && (used += this.widths.of(first - 1)) <= this.room) first--;
    return Math.max(first, this.first.column);
  }
}
