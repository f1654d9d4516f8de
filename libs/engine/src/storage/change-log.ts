const KEPT = 4096;

/**
 * The recent changes to a block's cells. Each reader keeps its own position, so one that was not asked for a few edits
 * can still catch up. A position before `start` means that anything may have changed.
 */
export class ChangeLog {
  private start: number = 0;
  private cells: number[] = [];
  private before: number[] = [];
  private after: number[] = [];

  get end(): number {
    return this.start + this.cells.length;
  }

  record(cell: number, before: number, after: number): void {
    this.cells.push(cell);
    this.before.push(before);
    this.after.push(after);
  }

  /** Declares that anything may have changed. */
  reset(): void {
    this.forget(this.cells.length);
    this.start++;
  }

  /** Bounds the log. Call it before a round of changes, by when every stored cube has read the last. */
  trim(): void {
    if (this.cells.length > 2 * KEPT) this.forget(this.cells.length - KEPT);
  }

  reaches(position: number): boolean {
    return position >= this.start;
  }

  forEachSince(position: number, visit: (cell: number, before: number, after: number) => void): void {
    for (let i = position - this.start; i < this.cells.length; i++) visit(this.cells[i], this.before[i], this.after[i]);
  }

  private forget(count: number): void {
    this.start += count;
    this.cells = this.cells.slice(count);
    this.before = this.before.slice(count);
    this.after = this.after.slice(count);
  }
}
