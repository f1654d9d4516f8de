import { TupleTable } from '../storage/tuple-table.js';
import type { Block } from './block.js';
import { Cursor } from './cursor.js';

/**
 * The addresses of the stored cells of a block that pass a test, or once did. With `valueExtent`, the cell's value
 * is a further column, which makes the table a relation between coordinates that can be followed either way.
 */
export class CellTable extends TupleTable {
  private readonly cursor: Cursor;

  constructor(
    private readonly block: Block,
    private readonly test: (value: number) => boolean,
    valueExtent?: number,
  ) {
    super(valueExtent === undefined ? block.sizes : [...block.sizes, valueExtent]);
    this.cursor = new Cursor(block);
  }

  override refresh(): void {
    const { block, cursor } = this;
    block.refresh();
    if (cursor.pending === 0) return;
    const tuple = new Int32Array(block.variables.length + 1);
    cursor.forEachCell((cell) => {
      const value = block.cells.values[cell];
      if (!this.test(value)) return;
      block.space.addressOf(cell, tuple);
      tuple[block.variables.length] = value;
      this.add(tuple);
    });
    cursor.advance();
  }
}
