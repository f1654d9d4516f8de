import type { Place } from '#types';
import type { RawColumn } from '../values/raw-column.js';
import type { Header } from './find-header.js';

/** How each column of a source is to be read. */
export type ColumnUse = 'skip' | 'values' | 'numbers';

/** The rows under a header, without the empty ones. */
export interface Grid {
  rowCount: number;
  /** Undefined where the column is skipped. */
  columns: (RawColumn | undefined)[];
  place(row: number, column: number): Place;
}

/** A file, a sheet or a list of rows whose header has been found. */
export interface TableSource {
  header: Header;
  commaSeparated: boolean;
  /** Undefined if the rows cannot be told apart, which has then been reported. */
  read(uses: readonly ColumnUse[]): Grid | undefined;
}
