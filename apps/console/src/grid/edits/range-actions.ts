import type { GridHeading } from '#types';
import { messageOf } from '../../graphql/index.js';
import { counted, toast } from '../../kit/index.js';
import type { Grid } from '../grid-context.js';
import { memberCaption } from '../values/captions.js';
import { guardText, readClipboardText, writeDelimited } from '../values/delimited.js';
import { parseEntry } from '../values/parse-entry.js';
import { spellValue } from '../values/show-value.js';
import type { Block, GridCell } from '../window/block.js';
import { between, sizeOf, type Position, type Range } from '../window/range.js';
import { readRange } from '../window/read-block.js';
import type { Edit } from './draft.js';

/** The server's default limit for one save. */
const MOST_CELLS = 100_000;

/** What a user does to a selection. It may reach beyond the block on screen, and is then read first. */
export class RangeActions {
  constructor(
    private readonly grid: Grid,
    private readonly block: Block,
  ) {}

  /** A value as the editor and the clipboard have it, with any unsaved edit. */
  spell(cell: GridCell): string {
    const edit = this.grid.draft.state.get().edits.get(cell.key);
    return edit ? spellValue(edit.value, cell.definition) : (cell.error ?? spellValue(cell.value, cell.definition));
  }

  /** `data` is that of a copy event, which can be filled only at once. A cut clears only what has reached the clipboard. */
  copy(
    range: Range,
    { data, headings, cuts }: { data?: DataTransfer | null; headings?: boolean; cuts?: boolean },
  ): void {
    const isAtHand = this.block.covers(range);
    this.read(range, async (block) => {
      const text = writeDelimited(this.table(block, range, headings), '\t');
      if (data && isAtHand) data.setData('text/plain', text);
      else await clipboard().writeText(text);
      if (cuts) new RangeActions(this.grid, block).clear(range);
    });
  }

  /** As in a spreadsheet, what is pasted repeats over a selection that is a multiple of it. */
  paste(selected: Range, text: string, onPasted: (range: Range) => void): void {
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
      return this.spell(block.cell(isDown ? whole.top : row, isDown ? column : whole.left)!);
    });
  }

  hold(range: Range, held: boolean): void {
    this.read(range, (block) => {
      const cells = placesIn(block, range).map(({ cell }) => cell);
      this.grid.draft.setHeld(
        cells.filter(({ editable, spreadable }) => editable || spreadable),
        held,
      );
    });
  }

  /** Totals among details are left to follow them. Totals alone are spread. */
  enter(range: Range, textAt: (position: Position, block: Block) => string | undefined): void {
    if (this.grid.readOnly) return toast('This grid is read-only.', 'error');
    this.read(range, (block) => {
      const typed = placesIn(block, range).flatMap(({ cell, ...position }) => {
        const text = textAt(position, block);
        return text === undefined ? [] : { cell, text };
      });
      const hasDetails = typed.some(({ cell }) => cell.editable);
      const taken = typed.filter(({ cell, text }) => cell.editable || (cell.spreadable && !hasDetails && text.trim()));
      this.grid.draft.enter(taken.map(({ cell, text }) => editOf(cell, text)));
      const skipped = typed.length - taken.length;
      if (taken.length === 0 && skipped > 0) toast('These cells are calculated or read-only.', 'error');
      else if (skipped > 0) toast(`Left out ${counted(skipped, 'cell')}: totals, calculated or read-only.`);
    });
  }

  private table(block: Block, range: Range, withHeadings?: boolean): string[][] {
    const { rowFields, columnFields } = block.shape;
    const columns = between(range.left, range.right);
    const caption = (field: string, heading: GridHeading): string =>
      guardText(memberCaption(field, heading, this.grid.view.labels));
    const head = columnFields.map((field, level) => [
      ...rowFields.map(() => ''),
      ...columns.map((column) => caption(field, block.column(column)![level])),
    ]);
    const body = between(range.top, range.bottom).map((row) => [
      ...(withHeadings ? rowFields.map((field, level) => caption(field, block.row(row)![level])) : []),
      ...columns.map((column) => {
        const cell = block.cell(row, column)!;
        return cell.definition.format === 'NUMBER' ? this.spell(cell) : guardText(this.spell(cell));
      }),
    ]);
    return withHeadings ? [...head, ...body] : body;
  }

  /** Acts at once if it can, so that the keys which follow find its result. */
  private read(range: Range, act: (block: Block) => void | Promise<void>): void {
    if (sizeOf(range) > MOST_CELLS)
      return toast(`Select at most ${counted(MOST_CELLS, 'cell')}. A download or an upload takes more.`, 'error');
    const done = this.block.covers(range)
      ? Promise.resolve(act(this.block))
      : readRange(this.block.source, range).then(act);
    done.catch((error: unknown) => toast(messageOf(error), 'error'));
  }
}

export function editOf(cell: GridCell, text: string): Edit {
  const entry = parseEntry(text, cell.definition.format);
  if (cell.spreadable && entry.value === null) return { cell, value: cell.value };
  return { cell, ...entry };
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
