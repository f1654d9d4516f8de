import type { Place } from '#types';
import type { PlainNumbers, RawColumn, RawField } from '../values/raw-column.js';
import type { Header } from './find-header.js';
import type { Grid } from './grid.js';

/**
 * Lays the cells of a grid out in the rows of its record. Each row that is kept gives `width` rows, one for each
 * column that is unpivoted, so record row `r` comes from kept row `r / width` and unpivoted column `r % width`.
 */
export class RowLayout {
  readonly rowCount: number;
  private readonly width: number;

  constructor(
    private readonly grid: Grid,
    /** The grid's rows that belong to the instance, ascending; undefined for all. */
    private readonly kept: Int32Array | undefined,
    private readonly unpivoted: readonly number[],
  ) {
    this.width = Math.max(unpivoted.length, 1);
    this.rowCount = (kept?.length ?? grid.rowCount) * this.width;
  }

  column(name: string, column: number): RawField {
    return this.interleave(name, new Array<number>(this.width).fill(column));
  }

  unpivotedCells(name: string): RawField {
    return this.interleave(name, this.unpivoted);
  }

  unpivotedHeadings(name: string, header: Header): RawField {
    return {
      name,
      codes: new Int32Array(this.rowCount).map((_, row) => row % this.width),
      values: this.unpivoted.map((column) => header.headings[column]),
      place: (row) => header.place(this.unpivoted[row % this.width]),
    };
  }

  place(row: number, column: number): Place {
    const index = Math.floor(row / this.width);
    return this.grid.place(this.kept ? this.kept[index] : index, column);
  }

  private interleave(name: string, columns: readonly number[]): RawField {
    const { kept, width, rowCount } = this;
    const place = (row: number): Place => this.place(row, columns[row % width]);
    const sources = columns.map((column) => this.grid.columns[column] as RawColumn);
    if (!kept && width === 1) return { ...sources[0], name, place };

    const codes = new Int32Array(rowCount);
    const values: RawColumn['values'] = [];
    const firstCodes = new Map<RawColumn, number>();
    const mark = sources.find((source) => source.plain)?.plain?.mark;
    const plain: PlainNumbers | undefined = mark && { mark, numbers: new Float64Array(rowCount), samples: [] };
    sources.forEach((source, slot) => {
      if (!firstCodes.has(source)) {
        firstCodes.set(source, values.length);
        for (const value of source.values) values.push(value);
      }
      const firstCode = firstCodes.get(source) ?? 0;
      for (let index = 0, row = slot; row < rowCount; index++, row += width) {
        const from = kept ? kept[index] : index;
        const code = source.codes[from];
        codes[row] = code < 0 ? code : firstCode + code;
        if (code < 0 && plain && source.plain) plain.numbers[row] = source.plain.numbers[from];
      }
      for (const { row, text } of source.plain?.samples ?? []) {
        const index = kept ? kept.indexOf(row) : row;
        plain?.samples.push({ row: index < 0 ? -1 : index * width + slot, text });
      }
    });
    return { name, codes, values, plain, place };
  }
}
