/** Rows and columns count from 0. `bottom` and `right` are the first that are outside. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Position {
  row: number;
  column: number;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

export function sizeOf({ top, left, bottom, right }: Range): number {
  return Math.max(0, bottom - top) * Math.max(0, right - left);
}

export function padded({ top, left, bottom, right }: Range, rows: number, columns: number): Range {
  return {
    top: Math.max(0, top - rows),
    left: Math.max(0, left - columns),
    bottom: bottom + rows,
    right: right + columns,
  };
}

export function between(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}
