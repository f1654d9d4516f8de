import type { ReactNode } from 'react';
import type { GridHeading } from '#types';
import { counted, showNumber } from '../../kit/index.js';
import type { Edits } from '../edits/draft.js';
import type { SheetState } from '../sheet/use-sheet.js';
import { showValue } from '../values/show-value.js';
import type { Block } from '../window/block.js';
import { between, sizeOf, type Range } from '../window/range.js';
import { NavigationBar } from './navigation-bar.js';

export function StatusBar({ sheet, isLive }: { sheet: SheetState; isLive: boolean }): ReactNode {
  const { grid, block, range, page } = sheet;
  const { draft, readOnly } = grid;
  const { edits, holds } = draft.state.use();
  const { rowCount, columnCount } = block.shape;
  return (
    <div className="status-bar">
      {!grid.hideNavigation && <NavigationBar sheet={sheet} />}
      <span className="status-notes">
        <span role="status">
          {page.count > 1 && `${showNumber(page.top + 1)}–${showNumber(page.bottom)} of `}
          {counted(rowCount, 'row')} × {counted(columnCount, 'column')}
        </span>
        {!readOnly && <span className="legend legend-editable">Input</span>}
        {!readOnly && <span className="legend legend-pending">Not saved</span>}
        <span className="legend legend-changed">Just changed</span>
      </span>
      {holds.size > 0 && (
        <button className="link" onClick={() => draft.set({ holds: new Map() })}>
          Release {counted(holds.size, 'hold')}
        </button>
      )}
      <span className="status-summary number truncate">{sizeOf(range) > 1 && summarize(block, range, edits)}</span>
      <span
        className={isLive ? 'legend legend-live' : 'legend legend-offline'}
        title="Whether other people's changes arrive by themselves"
      >
        {isLive ? 'Live' : 'Connecting…'}
      </span>
    </div>
  );
}

/** A sum is shown only if every cell of the selection is at hand, and none is an error. */
function summarize(block: Block, range: Range, edits: Edits): ReactNode {
  const count = counted(sizeOf(range), 'cell');
  if (!block.covers(range)) return count;
  const cells = between(range.top, range.bottom).flatMap((row) =>
    between(range.left, range.right).map((column) => block.cell(row, column)!),
  );
  const numbers = cells.map((cell) => (edits.get(cell.key) ?? cell).value).filter((value) => typeof value === 'number');
  if (numbers.length === 0 || cells.some(({ error }) => error)) return count;
  const { definition } = cells[0];
  const format = cells.every((cell) => cell.definition.display === definition.display)
    ? definition
    : { ...definition, display: null };
  const sum = numbers.reduce((total, value) => total + value, 0);
  const countsTwice =
    hasOpenTotal(between(range.top, range.bottom).map((row) => block.row(row)!)) ||
    hasOpenTotal(between(range.left, range.right).map((column) => block.column(column)!));
  return (
    <>
      {count}
      {countsTwice && ', totals and their parts'}
      <span className="status-average"> · Average {showValue(sum / numbers.length, format)}</span> · Sum{' '}
      {showValue(sum, format)}
    </>
  );
}

/** Whether some lines hold both an expanded total and a member under it. */
function hasOpenTotal(lines: GridHeading[][]): boolean {
  return lines.some((line, i) =>
    line.some(({ expanded, depth }, level) => expanded && lines[i + 1]?.[level].depth > depth),
  );
}
