import type { Place } from '#types';
import { lineAt, placeInLine } from '../model/source-text.js';

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;

/** No header is longer, and no more of a row is looked at in order to place a cell. */
const LONGEST_ROW = 1 << 20;

/** The start of only every so many lines is kept, since a file can have more lines than an array has room for. */
const LINES_PER_MARK = 256;

/** One row, split without complaint: enough to find a header or to point at a cell. */
export interface SplitRow {
  cells: string[];
  /** The offset of each cell. */
  starts: number[];
  /** The offset of the next row. */
  next: number;
}

/** The UTF-8 bytes of a file. Rows are known by their offsets, and lines are counted only when a place is asked for. */
export class CsvText {
  private marks: number[] | undefined;

  constructor(
    readonly file: string,
    readonly bytes: Buffer,
  ) {}

  place(offset: number): Place {
    const mark = lineAt((this.marks ??= this.findMarks()), offset) - 1;
    let [start, line] = [this.marks[mark], mark * LINES_PER_MARK + 1];
    for (let next; (next = this.nextLine(start)) <= offset && next < this.bytes.length; line++) start = next;
    const text = (end: number): string => this.bytes.toString('utf8', start, Math.min(end, start + LONGEST_ROW));
    return placeInLine(this.file, line, text(offset).length + 1, text(this.lineEnd(start)));
  }

  /** A cell that the row lacks is placed at the row's last. */
  placeOfCell(rowStart: number, column: number, delimiter: string): Place {
    const { starts } = this.splitRow(rowStart, delimiter);
    return this.place(starts[Math.min(column, starts.length - 1)]);
  }

  lineEnd(start: number): number {
    const { bytes } = this;
    let end = start;
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    return end;
  }

  nextLine(start: number): number {
    const end = this.lineEnd(start);
    return Math.min(end + (this.bytes[end] === CR && this.bytes[end + 1] === LF ? 2 : 1), this.bytes.length);
  }

  splitRow(rowStart: number, delimiter: string): SplitRow {
    const bytes = this.bytes.subarray(0, rowStart + LONGEST_ROW);
    const separator = Buffer.from(delimiter);
    const isSeparator = (at: number): boolean =>
      bytes[at] === separator[0] && separator.every((byte, index) => bytes[at + index] === byte);
    const row: SplitRow = { cells: [], starts: [], next: 0 };
    for (let position = rowStart; ; position += separator.length) {
      while ((bytes[position] === SPACE || bytes[position] === TAB) && !isSeparator(position)) position++;
      const start = position;
      while (bytes[position] === QUOTE && bytes.indexOf(QUOTE, position + 1) >= 0)
        position = bytes.indexOf(QUOTE, position + 1) + 1;
      while (position < bytes.length && bytes[position] !== LF && bytes[position] !== CR && !isSeparator(position))
        position++;
      const cell = bytes.toString('utf8', start, position).trim();
      row.cells.push(/^".*"$/s.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell);
      row.starts.push(start);
      if (!isSeparator(position)) return { ...row, next: this.nextLine(position) };
    }
  }

  private findMarks(): number[] {
    const marks = [0];
    for (let start = this.nextLine(0), line = 1; start < this.bytes.length; start = this.nextLine(start))
      if (line++ % LINES_PER_MARK === 0) marks.push(start);
    return marks;
  }
}
