import { BLANK, isBlank } from '#metadata';
import type { Space } from './space.js';

/** Cells by column: cell `i` lies at `columns[axis][i]` along each axis. */
export interface CellList {
  columns: Int32Array[];
  values: Float64Array;
}

const PAGE = 512;
const CACHE_LINE = 8;
let arraysMade = 0;

/** Large arrays all start at the same place in a page, so a loop over several would have them evict each other. */
function staggered(length: number): Float64Array {
  const offset = length < 64 * PAGE ? 0 : (arraysMade++ * 5 * CACHE_LINE) % PAGE;
  return new Float64Array(offset + length).subarray(offset);
}

/** A double for each cell of a space. `values` may be longer, to leave room for new rows. */
export class Cells {
  values: Float64Array = new Float64Array(0);
  /** How many cells have a value. It lags behind a table that has grown, until `cover`. */
  size: number = 0;

  constructor(readonly space: Space) {}

  /** Extends the values over the rows that the table has gained. They start blank, unless all will be written. */
  cover(blank: boolean = true): void {
    const { size, table, width } = this.space;
    if (size > this.values.length) {
      const spareRows = table && width <= 4096 ? 4 + (table.size >> (this.size === 0 ? 7 : 3)) : 0;
      const values = staggered(size + spareRows * width);
      values.set(this.values.subarray(0, this.size));
      this.values = values;
    }
    if (blank) this.values.fill(BLANK, this.size, size);
    this.size = size;
  }

  /** Blank where nothing is stored. */
  get(address: Int32Array): number {
    const cell = this.space.indexOf(address);
    return cell < 0 || cell >= this.size ? BLANK : this.values[cell];
  }

  /** The cells that are not blank, or else those that `keep` accepts. */
  list(keep: (value: number) => boolean = (value) => !isBlank(value)): CellList {
    let count = 0;
    for (let cell = 0; cell < this.size; cell++) if (keep(this.values[cell])) count++;
    const columns = this.space.sizes.map(() => new Int32Array(count));
    const values = new Float64Array(count);
    const address = new Int32Array(columns.length);
    for (let cell = 0, i = 0; cell < this.size; cell++) {
      if (!keep(this.values[cell])) continue;
      this.space.addressOf(cell, address);
      for (let axis = 0; axis < columns.length; axis++) columns[axis][i] = address[axis];
      values[i++] = this.values[cell];
    }
    return { columns, values };
  }
}
