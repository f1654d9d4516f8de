import { TupleTable } from '../storage/tuple-table.js';

/** A double for each of some keys, with no object for any of them. NaN stands for none. */
export class CellMap {
  private readonly table: TupleTable;
  private values: Float64Array = new Float64Array(8);

  constructor(readonly width: number) {
    this.table = new TupleTable(Array.from({ length: width }, () => 0));
  }

  /** How many keys have ever had a value. Each keeps its row. */
  get rows(): number {
    return this.table.size;
  }

  get(key: Int32Array): number | undefined {
    const row = this.table.size === 0 ? -1 : this.table.find(key);
    return row < 0 || Number.isNaN(this.values[row]) ? undefined : this.values[row];
  }

  /** Returns the key's row, or -1 if nothing has changed. */
  set(key: Int32Array, value: number): number {
    const { size } = this.table;
    const row = Number.isNaN(value) ? this.table.find(key) : this.table.add(key);
    if (row < 0 || (row < size && Object.is(this.values[row], value))) return -1;
    if (row === this.values.length) {
      const values = new Float64Array(2 * row);
      values.set(this.values);
      this.values = values;
    }
    this.values[row] = value;
    return row;
  }

  /** Visits the keys that have a value, or else those rows. Each key is good until the next. */
  forEach(visit: (key: Int32Array, value: number) => void, rows?: Iterable<number>): void {
    const key = new Int32Array(this.width);
    const visitRow = (row: number): void => {
      for (let axis = 0; axis < key.length; axis++) key[axis] = this.table.columns[axis][row];
      visit(key, this.values[row]);
    };
    if (rows) for (const row of rows) visitRow(row);
    else for (let row = 0, end = this.rows; row < end; row++) if (!Number.isNaN(this.values[row])) visitRow(row);
  }
}
