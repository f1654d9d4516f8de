import type { Place } from '#types';

/** The line and column of an offset into a text that stands by itself. */
export function placeInText(file: string, text: string, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const before = lines[lines.length - 1];
  const [after] = text.slice(offset).split(/[\r\n]/, 1);
  return { file, line: lines.length, column: before.length + 1, excerpt: before + after };
}
