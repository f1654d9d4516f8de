import type { Grid } from './grid.js';
import type { HostedCell } from './operations.js';

/** A grid on its way between threads and processes, where an object for each cell costs more than reading the cells. */
export interface PackedGrid extends Omit<Grid, 'cells'> {
  /** For each row, a hexadecimal digit of flags per cell, and each cell's value or error. */
  cells: [flags: string, contents: HostedCell['value'][]][];
}

const [EDITABLE, AGGREGATE, ERROR, WITHHELD] = [1, 2, 4, 8];
const DIGITS = '0123456789abcdef';

export function packGrid(grid: Grid): PackedGrid {
  const flagsOf = ({ editable, aggregate, error, withheld }: HostedCell): string =>
    DIGITS[
      (editable ? EDITABLE : 0) | (aggregate ? AGGREGATE : 0) | (error === null ? 0 : ERROR) | (withheld ? WITHHELD : 0)
    ];
  return {
    ...grid,
    cells: grid.cells.map((row) => [row.map(flagsOf).join(''), row.map(({ value, error }) => error ?? value)]),
  };
}

export function unpackGrid(grid: PackedGrid): Grid {
  const cellOf = (flags: number, content: HostedCell['value']): HostedCell => ({
    value: flags & ERROR ? null : content,
    error: flags & ERROR ? (content as HostedCell['error']) : null,
    editable: (flags & EDITABLE) !== 0,
    aggregate: (flags & AGGREGATE) !== 0,
    withheld: (flags & WITHHELD) !== 0,
  });
  return {
    ...grid,
    cells: grid.cells.map(([flags, contents]) =>
      contents.map((content, i) => cellOf(DIGITS.indexOf(flags[i]), content)),
    ),
  };
}
