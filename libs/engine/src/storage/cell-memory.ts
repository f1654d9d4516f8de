import type { Tuning } from '../model/tuning.js';
import { type CellList, Cells } from './cells.js';
import { layOutInput, type SetUse } from './input-layout.js';

export interface Entry {
  address: Int32Array;
  value: number;
}

/**
 * The cells of a cube that cannot be calculated again: loaded and entered values, and what INPUT and SELF keep.
 * Entries wait here until the cube's block takes them. A calculated block that keeps state lends its own `cells`.
 */
export class CellMemory {
  cells: Cells;
  private entries: Map<string, Entry> = new Map();

  constructor(
    private readonly sizes: readonly number[],
    private readonly set: SetUse | null,
    private readonly tuning: Tuning,
    content?: CellList | Cells,
  ) {
    const nothing = { columns: sizes.map(() => new Int32Array(0)), values: new Float64Array(0) };
    this.cells = content instanceof Cells ? content : this.laidOut(content ?? nothing);
  }

  enter(address: Int32Array, value: number): void {
    this.entries.set(address.join(), { address, value });
  }

  waiting(): Iterable<Entry> {
    return this.entries.values();
  }

  takeEntries(): Entry[] {
    if (this.entries.size === 0) return [];
    const entries = [...this.entries.values()];
    this.entries = new Map();
    return entries;
  }

  get(address: Int32Array): number {
    return (this.entries.size > 0 ? this.entries.get(address.join())?.value : undefined) ?? this.cells.get(address);
  }

  /** All that it holds. An address may come twice; the later value counts. */
  list(): CellList {
    const stored = this.cells.list();
    const entries = [...this.entries.values()];
    if (entries.length === 0) return stored;
    const values = new Float64Array(stored.values.length + entries.length);
    values.set(stored.values);
    values.set(
      entries.map(({ value }) => value),
      stored.values.length,
    );
    const columns = stored.columns.map((column, axis) => {
      const all = new Int32Array(values.length);
      all.set(column);
      all.set(
        entries.map(({ address }) => address[axis]),
        column.length,
      );
      return all;
    });
    return { columns, values };
  }

  layOutAgain(): void {
    this.cells = this.laidOut(this.cells.list());
  }

  private laidOut({ columns, values }: CellList): Cells {
    const layout = layOutInput(this.sizes, columns, values.length, this.set, this.tuning);
    const cells = new Cells(layout.space);
    cells.cover();
    for (let i = 0; i < values.length; i++) cells.values[layout.cells[i]] = values[i];
    return cells;
  }
}
