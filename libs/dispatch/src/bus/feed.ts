/** Turns pushes into an iterator. Unlike a generator, it can be ended while its reader waits. */
export class Feed<Item> implements AsyncIterableIterator<Item> {
  private readonly items: Item[] = [];
  private readonly readers: (() => void)[] = [];
  private ended = false;
  /** Called once, when either side ends the feed. */
  onEnd: () => void = () => undefined;

  /** How many items the reader is behind. */
  get backlog(): number {
    return this.items.length;
  }

  push(item: Item): void {
    if (this.ended) return;
    this.items.push(item);
    this.readers.shift()?.();
  }

  /** Drops what has not been read. */
  clear(): void {
    this.items.length = 0;
  }

  end(): void {
    if (this.ended) return;
    this.ended = true;
    this.onEnd();
    for (const wake of this.readers.splice(0)) wake();
  }

  async next(): Promise<IteratorResult<Item, undefined>> {
    while (this.items.length === 0 && !this.ended) await new Promise<void>((wake) => this.readers.push(wake));
    return this.items.length > 0
      ? { done: false, value: this.items.shift() as Item }
      : { done: true, value: undefined };
  }

  async return(): Promise<IteratorResult<Item, undefined>> {
    this.clear();
    this.end();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
