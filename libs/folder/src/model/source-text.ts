import type { Place } from '#types';

const LONGEST_EXCERPT = 2000;

/** The text of a file, which turns offsets into lines and columns. */
export class SourceText {
  private lineStarts: number[] | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  place(offset: number): Place {
    const starts = (this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]);
    const line = lineAt(starts, offset);
    const start = starts[line - 1];
    const text = this.text.slice(start, line < starts.length ? starts[line] - 1 : undefined);
    return placeInLine(this.file, line, offset - start + 1, text);
  }
}

/** The line, counted from 1, that holds an offset. `starts` ascends from 0. */
export function lineAt(starts: ArrayLike<number>, offset: number): number {
  let [low, high] = [1, starts.length];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (starts[middle - 1] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A line too long to show has no excerpt. */
export function placeInLine(file: string, line: number, column: number, text: string): Place {
  return text.length > LONGEST_EXCERPT ? { file, line, column } : { file, line, column, excerpt: text };
}
