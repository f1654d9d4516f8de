import type { Value } from '../../graphql/index.js';
import { sharedValue } from '../../kit/shared-value.js';
import type { GridCell } from '../window/block.js';

export interface Edit {
  /** As it was when the edit was made. */
  cell: GridCell;
  value: Value | null;
  /** Why it cannot be saved. The value is then the text as it was typed. */
  problem?: string;
  /** It counts even if the cell has that value: a spread must leave it so, and the cell may have changed meanwhile. */
  isTyped?: boolean;
}

export type Edits = ReadonlyMap<string, Edit>;

export interface DraftState {
  /** By the key of their cell, so that they outlast scrolling and pivoting. */
  edits: Edits;
  past: Edits[];
  future: Edits[];
  /** The cells that a spread leaves as they are. */
  holds: ReadonlyMap<string, GridCell>;
  /** For each save from this grid, oldest first, the IDs of its operations. */
  saves: string[][];
  saving: boolean;
  /** Why the last save failed. */
  refusal?: unknown;
}

const UNDO_STEPS = 100;

const drafts = new Map<string, Draft>();

globalThis.addEventListener?.('beforeunload', (event) => {
  if ([...drafts.values()].some(({ state }) => state.get().edits.size > 0)) event.preventDefault();
});

/** A draft lasts as long as the tab, so that neither the Back button nor an expired session loses what was typed. */
export function draftFor(user: string, instance: string, collection: string): Draft {
  const key = JSON.stringify([user, instance, collection]);
  if (!drafts.has(key)) drafts.set(key, new Draft());
  return drafts.get(key)!;
}

/** What a user has entered in one grid and not saved yet. */
export class Draft {
  readonly state = sharedValue<DraftState>({
    edits: new Map(),
    past: [],
    future: [],
    holds: new Map(),
    saves: [],
    saving: false,
  });

  /** Entries that have been made, and are not in `state` yet. A save or an undo waits for them. */
  underWay?: Promise<void>;

  set(change: Partial<DraftState>): void {
    this.state.update((state) => ({ ...state, ...change }));
  }

  /** Runs a step at once, unless an earlier one is still reading its cells. Steps must not fail. */
  inTurn(step: () => void | Promise<void>): void {
    const done = this.underWay ? this.underWay.then(step) : step();
    if (!done) return;
    const underWay = done.then(() => {
      if (this.underWay === underWay) this.underWay = undefined;
    });
    this.underWay = underWay;
  }

  /** One step of undo. A paste or a fill of what a cell has already only takes back an earlier entry. */
  enter(entered: readonly Edit[]): void {
    const { edits, saving } = this.state.get();
    // While a save is under way, the value that a cell shows may be about to change.
    const differs = ({ cell, value, problem, isTyped }: Edit): boolean =>
      Boolean(isTyped || problem || cell.error || value !== cell.value || saving);
    const next = new Map(edits);
    for (const { cell } of entered) next.delete(cell.key);
    const isNews = next.size < edits.size || entered.some(differs);
    for (const edit of entered.filter(differs)) next.set(edit.cell.key, edit);
    if (isNews) this.step(next);
  }

  discard(key?: string): void {
    const { edits } = this.state.get();
    const kept = new Map([...edits].filter(([other]) => key !== undefined && other !== key));
    if (kept.size < edits.size) this.step(kept);
  }

  undo(): void {
    const { edits, past, future } = this.state.get();
    if (past.length > 0)
      this.set({ edits: past.at(-1), past: past.slice(0, -1), future: [...future, edits], refusal: undefined });
  }

  redo(): void {
    const { edits, past, future } = this.state.get();
    if (future.length > 0) this.set({ edits: future.at(-1), past: [...past, edits], future: future.slice(0, -1) });
  }

  /** Forgets edits that the server now has. A cell that was typed in again meanwhile keeps its newer edit. */
  settle(saved: readonly Edit[]): void {
    const done = new Set(saved);
    const edits = new Map([...this.state.get().edits].filter(([, edit]) => !done.has(edit)));
    this.set({ edits, past: edits.size > 0 ? [new Map()] : [], future: [] });
  }

  remember(operations: string[]): void {
    this.set({ saves: [...this.state.get().saves, operations] });
  }

  setHeld(cells: readonly GridCell[], held: boolean): void {
    const holds = new Map(this.state.get().holds);
    for (const cell of cells) {
      if (held) holds.set(cell.key, cell);
      else holds.delete(cell.key);
    }
    this.set({ holds });
  }

  private step(next: Edits): void {
    const { edits, past } = this.state.get();
    this.set({ edits: next, past: [...past, edits].slice(-UNDO_STEPS), future: [], refusal: undefined });
  }
}
