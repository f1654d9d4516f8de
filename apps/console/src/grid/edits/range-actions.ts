import { messageOf } from '../../graphql/index.js';
import { counted, toast } from '../../kit/index.js';
import type { Grid } from '../grid-context.js';
import { readClipboardText } from '../values/delimited.js';
import { parseEntry } from '../values/parse-entry.js';
import { withUnit } from '../values/show-value.js';
import type { Block, GridCell } from '../window/block.js';
import { between, sizeOf, type Position, type Range } from '../window/range.js';
import { readAround } from '../window/read-block.js';
import type { Edit } from './draft.js';
import { rangeText, spellCell } from './range-text.js';

/** The server's default limit for one save. */
const MOST_CELLS = 100_000;

/** A cell without a text is left as it is. */
type TextAt = (position: Position, block: Block) => string | undefined;

/** What a user does to a selection. It may reach beyond the block on screen, and is then read first. */
export class RangeActions {
  constructor(
    private readonly grid: Grid,
    private readonly block: Block,
  ) {}

  /** `data` is that of a copy event, which can be filled only at once. A cut clears only what has reached the clipboard. */
  copy(
    range: Range,
    { data, headings, cuts }: { data?: DataTransfer | null; headings?: boolean; cuts?: boolean },
  ): void {
    const isAtHand = this.block.covers(range);
    const { draft, view } = this.grid;
    void this.read(range, async (block) => {
      const text = rangeText(block, range, draft.state.get().edits, headings ? view.labels : undefined);
      if (data && isAtHand) data.setData('text/plain', text);
      else await clipboard().writeText(text);
      if (cuts) new RangeActions(this.grid, block).clear(range);
    });
  }

  /** As in a spreadsheet, what is pasted repeats over a selection that is a multiple of it. */
  paste(selected: Range, text: string, onPasted: (range: Range) => void): void {
    // The clipboard has something that is not text.
    if (text === '') return;
    const rows = readClipboardText(text);
    const [height, width] = [rows.length, rows.reduce((most, row) => Math.max(most, row.length), 0)];
    const { top, left } = selected;
    const repeats = (selected.bottom - top) % height === 0 && (selected.right - left) % width === 0;
    const range = repeats ? selected : { top, left, bottom: top + height, right: left + width };
    const { rowCount, columnCount } = this.block.shape;
    if (range.bottom > rowCount || range.right > columnCount)
      return toast(
        `${counted(height, 'row')} by ${counted(width, 'column')} do not fit here, so nothing was pasted.`,
        'error',
      );
    onPasted(range);
    this.enter(range, ({ row, column }) => rows[(row - top) % height][(column - left) % width]);
  }

  /** Enters the editor's text in the cell where it began, or else in all of a range. */
  type(place: GridCell | Range, text: string): void {
    if (!('key' in place))
      return this.enter(place, ({ row, column }, block) => withUnit(text, block.cell(row, column)!.definition), true);
    const { draft } = this.grid;
    const edit = editOf(place, withUnit(text, place.definition), true);
    draft.inTurn(() => (place.spreadable && edit.value === null ? draft.discard(place.key) : draft.enter([edit])));
  }

  clear(range: Range): void {
    this.enter(range, () => '');
  }

  /** Repeats the first row or column of the range over the rest. */
  fill(range: Range, direction: 'down' | 'right'): void {
    const isDown = direction === 'down';
    const isOneLine = (isDown ? range.bottom - range.top : range.right - range.left) === 1;
    const edge = isDown ? 'top' : 'left';
    // One line is filled from the line before it.
    const whole = isOneLine ? { ...range, [edge]: Math.max(0, range[edge] - 1) } : range;
    this.enter(whole, ({ row, column }, block) => {
      if ((isDown ? row : column) === whole[edge]) return undefined;
      const first = block.cell(isDown ? whole.top : row, isDown ? column : whole.left)!;
      return spellCell(first, this.grid.draft.state.get().edits);
    });
  }

  hold(range: Range, held: boolean): void {
    this.change(range, (block) => {
      const cells = placesIn(block, range).map(({ cell }) => cell);
      this.grid.draft.setHeld(
        cells.filter(({ editable, spreadable }) => editable || spreadable),
        held,
      );
    });
  }

  /** Totals among details are left to follow them. Totals alone are spread. */
  private enter(range: Range, textAt: TextAt, isTyped = false): void {
    if (this.grid.readOnly) return toast('This grid is read-only.', 'error');
    this.change(range, (block) => {
      const typed = placesIn(block, range).flatMap(({ cell, ...position }) => {
        const text = textAt(position, block);
        return text === undefined ? [] : { cell, text };
      });
      const hasDetails = typed.some(({ cell }) => cell.editable);
      const taken = typed.filter(({ cell, text }) => cell.editable || (cell.spreadable && !hasDetails && text.trim()));
      this.grid.draft.enter(taken.map(({ cell, text }) => editOf(cell, text, isTyped)));
      const skipped = typed.length - taken.length;
      if (taken.length === 0 && skipped > 0) toast('These cells are calculated or read-only.', 'error');
      else if (skipped > 0) toast(`Left out ${counted(skipped, 'cell')}: totals, calculated or read-only.`);
    });
  }

  private change(range: Range, act: (block: Block) => void): void {
    // The cells on screen are of another slice or order than the one that the user has chosen.
    if (this.block.source !== this.grid.source)
      return toast('Nothing was changed, as this view is still being calculated. Try again.', 'error');
    this.grid.draft.inTurn(() => this.read(range, act));
  }

  /** Acts at once if it can, so that the keys which follow find its result. Otherwise it gives what to wait for. */
  private read(range: Range, act: (block: Block) => void | Promise<void>): void | Promise<void> {
    if (sizeOf(range) > MOST_CELLS)
      return toast(`Select at most ${counted(MOST_CELLS, 'cell')}. A download or an upload takes more.`, 'error');
    const done = this.block.covers(range) ? act(this.block) : readAround(this.block, range).then(act);
    return done?.catch((error: unknown) => toast(messageOf(error), 'error'));
  }
}

function editOf(cell: GridCell, text: string, isTyped: boolean): Edit {
  const entry = parseEntry(text, cell.definition.format);
  return { cell, ...entry, isTyped: isTyped && entry.value !== null };
}

export function clipboard(): Clipboard {
  if (navigator.clipboard) return navigator.clipboard;
  throw new Error('The browser allows this only over HTTPS. Use Ctrl+C and Ctrl+V on cells that are on screen.');
}

function placesIn(block: Block, { top, left, bottom, right }: Range): (Position & { cell: GridCell })[] {
  return between(top, bottom).flatMap((row) =>
    between(left, right).flatMap((column) => {
      const cell = block.cell(row, column);
      return cell ? { row, column, cell } : [];
    }),
  );
}
