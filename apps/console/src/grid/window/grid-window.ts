import { sharedValue } from '../../kit/shared-value.js';
import { DEFAULT_SIZES, type Paging } from '../view/paging.js';
import type { Block } from './block.js';
import { planRead } from './plan-read.js';
import type { Range } from './range.js';
import { readWindow } from './read-block.js';
import type { Source } from './source.js';

export interface WindowState {
  /** That of the last source stays until that of a new one has come. */
  block?: Block;
  error?: unknown;
  /** The keys of the cells that the latest change altered. */
  changed: ReadonlySet<string>;
}

/**
 * Keeps one block, a little larger than the page or the screen, of a table of any size. One read is under way at a time, and the next
 * is for wherever the screen is by then, so that dragging a scroll bar queues nothing up.
 */
export class GridWindow {
  readonly state = sharedValue<WindowState>({ changed: new Set() });
  screen: Range = { top: 0, left: 0, bottom: 30, right: 16 };
  private source?: Source;
  private paging: Paging = { ...DEFAULT_SIZES, page: 1 };
  private reading?: AbortController;
  private isStale = false;
  /** Those who wait for a read that has not begun yet. */
  private waiting: (() => void)[] = [];

  /** Without a source, nothing is read. */
  follow(source: Source | undefined, paging = this.paging): void {
    this.paging = paging;
    if (source === this.source) return void this.advance();
    if (source && this.source && layoutOf(source) !== layoutOf(this.source)) {
      const { top, left, bottom, right } = this.screen;
      this.screen = { top: 0, left: 0, bottom: bottom - top, right: right - left };
    }
    this.source = source;
    this.reading?.abort();
    void this.refresh();
  }

  show(screen: Range): void {
    this.screen = screen;
    void this.advance();
  }

  /** Resolves once the screen shows the server's present numbers, or has failed to. */
  refresh(): Promise<void> {
    this.isStale = true;
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      void this.advance();
    });
  }

  private async advance(): Promise<void> {
    const { source, screen, isStale } = this;
    if (this.reading) return;
    if (!source) return this.waiting.splice(0).forEach((resolve) => resolve());
    const { block: last, error, changed } = this.state.get();
    const { needed, wanted } = planRead(screen, this.paging, last?.source === source ? last.shape.rowCount : Infinity);
    if (!isStale && (error || last?.covers(needed))) return;
    const waiting = this.waiting.splice(0);
    const { signal } = (this.reading = new AbortController());
    this.isStale = false;
    try {
      const block = await readWindow(source, wanted, signal);
      const altered = last?.source === source && isStale ? differences(last, block) : new Set<string>();
      const isKept = last?.source === source && altered.size === 0;
      if (!signal.aborted) this.state.update(() => ({ block, changed: isKept ? changed : altered }));
    } catch (failure) {
      if (!signal.aborted) this.state.update((state) => ({ ...state, error: failure }));
    }
    if (signal.aborted) this.waiting.push(...waiting);
    else for (const resolve of waiting) resolve();
    this.reading = undefined;
    void this.advance();
  }
}

/** While this stays the same, the user keeps their place in the table. */
export function layoutOf({ request, compare }: Source): string {
  const { rows, columns, dimensions, hideEmptyRows, hideEmptyColumns } = request;
  const levels = dimensions
    .map(({ drill, hierarchy, expandToLevel }) => [drill, hierarchy, expandToLevel].join())
    .filter((settings) => settings !== ',,');
  return JSON.stringify([rows, columns, levels, hideEmptyRows, hideEmptyColumns, compare]);
}

function differences(before: Block, after: Block): Set<string> {
  const old = new Map(Array.from(before.all(), ({ key, value, error }) => [key, error ?? value]));
  const altered = [...after.all()].filter(({ key, value, error }) => old.has(key) && old.get(key) !== (error ?? value));
  return new Set(altered.map(({ key }) => key));
}
