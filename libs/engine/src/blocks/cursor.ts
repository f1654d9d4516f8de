import type { Block } from './block.js';

/** How much of a block one reader has seen. */
export class Cursor {
  private position: number = -1;
  /** Cells from here on are new to the reader. */
  size: number = 0;

  constructor(readonly block: Block) {}

  /** Whether anything may have changed. */
  get lost(): boolean {
    return !this.block.log.reaches(this.position);
  }

  /** How many changes and new cells there are; infinite if lost. */
  get pending(): number {
    return this.lost ? Infinity : this.block.log.end - this.position + this.block.cells.size - this.size;
  }

  /** The changes to cells that the reader has seen, oldest first. */
  forEachChange(visit: (cell: number, before: number, after: number) => void): void {
    this.block.log.forEachSince(this.position, (cell, before, after) => {
      if (cell < this.size) visit(cell, before, after);
    });
  }

  /** The cells that have changed or are new; all of them if lost. One may come twice. */
  forEachCell(visit: (cell: number) => void): void {
    const { lost } = this;
    if (!lost) this.forEachChange(visit);
    for (let cell = lost ? 0 : this.size; cell < this.block.cells.size; cell++) visit(cell);
  }

  /** The same, without the new cells that still hold what the background gave there. */
  forEachChanged(visit: (cell: number) => void): void {
    const { block } = this;
    const constant = block.constantBackground;
    this.forEachCell((cell) => (cell < this.size || !Object.is(block.cells.values[cell], constant)) && visit(cell));
  }

  advance(): void {
    this.position = this.block.log.end;
    this.size = this.block.cells.size;
  }
}
