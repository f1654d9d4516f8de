import type { ColumnUse } from '../records/grid.js';
import type { RawColumn } from '../values/raw-column.js';
import type { DecimalMark } from '../values/read-number.js';
import type { CsvText } from './csv-text.js';

/** The part of a file under its header. */
export interface CsvBody {
  text: CsvText;
  start: number;
  delimiter: string;
  /** One for each heading. */
  uses: readonly ColumnUse[];
  /** The likelier one. A wrong guess costs time, and changes no value. */
  decimalMark: DecimalMark;
  onProgress?: (fraction: number) => void;
}

/** The rows of a body, without the empty ones. */
export interface CsvRows {
  /** The offset of each. */
  rowStarts: ArrayLike<number>;
  columns: (RawColumn | undefined)[];
  /** For each number of cells other than the header's: how many rows have it, and the first. */
  oddWidths: Map<number, { rows: number; first: number }>;
}

export function noteOddWidth(oddWidths: CsvRows['oddWidths'], width: number, row: number): void {
  const known = oddWidths.get(width);
  if (known) known.rows++;
  else oddWidths.set(width, { rows: 1, first: row });
}
