/** In a pattern: any member. */
export const ANY = -1;

/** The rows that hold each value of one column, as linked lists. */
interface ColumnIndex {
  first: Int32Array;
  counts: Int32Array;
  next: Int32Array;
  indexed: number;
}

let tablesMade = 0;

/**
 * Distinct tuples of member indexes, by column, in order of arrival. Rows are only ever appended, so a row number
 * stays good, and whoever remembers `size` knows what is new.
 */
export class TupleTable {
  readonly id: number = tablesMade++;
  size: number = 0;
  columns: Int32Array[];
  /** Open addressing; a slot holds its row plus 1. */
  private slots: Int32Array = new Int32Array(16);
  private readonly indexes: (ColumnIndex | undefined)[] = [];

  /** `extents` has the number of values that each column can take. */
  constructor(readonly extents: readonly number[]) {
    this.columns = extents.map(() => new Int32Array(8));
  }

  /** Appends whatever rows are due. A table that is derived from others overrides this. */
  refresh(): void {}

  get bytes(): number {
    const arrays = [this.slots, ...this.columns, ...this.indexes.flatMap((index) => (index ? [index.next] : []))];
    return arrays.reduce((sum, array) => sum + array.byteLength, 0);
  }

  /** The row of a tuple, or -1. */
  find(tuple: Int32Array): number {
    return this.slots[this.slotOf(tuple)] - 1;
  }

  /** The row of a tuple, which is added if it is new. */
  add(tuple: Int32Array): number {
    const slot = this.slotOf(tuple);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    const row = this.size++;
    this.slots[slot] = row + 1;
    if (this.columns.length > 0 && row === this.columns[0].length) this.resizeColumns(row + (row >> 1));
    for (let c = 0; c < this.columns.length; c++) this.columns[c][row] = tuple[c];
    if (2 * this.size > this.slots.length) this.rehash(2 * this.slots.length);
    return row;
  }

  /** Adds `count` tuples given by column, and returns the row of each. */
  addAll(columns: readonly Int32Array[], count: number): Int32Array {
    const rows = new Int32Array(count);
    const tuple = new Int32Array(columns.length).fill(-1);
    for (let i = 0, row = -1; i < count; i++) {
      let repeated = i > 0;
      for (let c = 0; c < columns.length; c++) {
        const value = columns[c][i];
        if (tuple[c] !== value) repeated = false;
        tuple[c] = value;
      }
      rows[i] = row = repeated ? row : this.add(tuple);
    }
    return rows;
  }

  /** Makes room for that many rows in all, which saves growing step by step. */
  reserve(rows: number): void {
    if (this.columns.length > 0 && rows > this.columns[0].length) this.resizeColumns(rows);
    if (2 * rows > this.slots.length) this.rehash(2 ** Math.ceil(Math.log2(2 * rows)));
  }

  /** At least as many as the rows that match, and about what it costs to visit them. */
  countMatching(pattern: Int32Array): number {
    if (!pattern.includes(ANY)) return 1;
    const column = this.bestColumn(pattern);
    return column < 0 ? this.size : this.indexOn(column).counts[pattern[column]];
  }

  /** Visits the rows that match, until `visit` returns true. Returns whether it did. */
  someMatching(pattern: Int32Array, visit: (row: number) => boolean | void): boolean {
    if (!pattern.includes(ANY)) {
      const row = this.find(pattern);
      return row >= 0 && visit(row) === true;
    }
    const column = this.bestColumn(pattern);
    if (column < 0) {
      for (let row = 0, size = this.size; row < size; row++) if (visit(row) === true) return true;
      return false;
    }
    const { first, next } = this.indexOn(column);
    for (let row = first[pattern[column]]; row >= 0; row = next[row]) {
      if (this.matches(row, pattern) && visit(row) === true) return true;
    }
    return false;
  }

  private matches(row: number, pattern: Int32Array): boolean {
    for (let c = 0; c < this.columns.length; c++) {
      if (pattern[c] !== ANY && this.columns[c][row] !== pattern[c]) return false;
    }
    return true;
  }

  /** The given column with the most values, as that one is likely to narrow the rows most. */
  private bestColumn(pattern: Int32Array): number {
    let best = -1;
    for (let c = 0; c < this.columns.length; c++) {
      if (pattern[c] !== ANY && (best < 0 || this.extents[c] > this.extents[best])) best = c;
    }
    return best;
  }

  private indexOn(column: number): ColumnIndex {
    const index = (this.indexes[column] ??= {
      first: new Int32Array(this.extents[column]).fill(-1),
      counts: new Int32Array(this.extents[column]),
      next: new Int32Array(0),
      indexed: 0,
    });
    const values = this.columns[column];
    if (index.next.length < this.size) index.next = resized(index.next, values.length);
    for (; index.indexed < this.size; index.indexed++) {
      const value = values[index.indexed];
      index.next[index.indexed] = index.first[value];
      index.first[value] = index.indexed;
      index.counts[value]++;
    }
    return index;
  }

  private slotOf(tuple: Int32Array): number {
    const { columns, slots } = this;
    const mask = slots.length - 1;
    let hash = 0;
    for (let c = 0; c < columns.length; c++) hash = mix(hash, tuple[c]);
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const row = slots[slot] - 1;
      if (row < 0) return slot;
      let c = 0;
      while (c < columns.length && columns[c][row] === tuple[c]) c++;
      if (c === columns.length) return slot;
    }
  }

  private resizeColumns(length: number): void {
    this.columns = this.columns.map((column) => resized(column, length));
  }

  private rehash(length: number): void {
    const slots = (this.slots = new Int32Array(length));
    for (let row = 0; row < this.size; row++) {
      let hash = 0;
      for (let c = 0; c < this.columns.length; c++) hash = mix(hash, this.columns[c][row]);
      let slot = hash & (length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (length - 1);
      slots[slot] = row + 1;
    }
  }
}

/** Stirs a value into a 32-bit hash. */
export function mix(hash: number, value: number): number {
  const stirred = Math.imul(hash ^ (value + 0x632be5ab), 0x9e3779b1);
  return stirred ^ (stirred >>> 15);
}

export function resized(array: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(length);
  copy.set(array);
  return copy;
}
