import { CUBES_FIELD, type GridHeading } from '#types';
import type { Address } from '../../graphql/index.js';
import { withNode } from '../view/change-view.js';
import type { Block } from '../window/block.js';
import type { Position } from '../window/range.js';
import type { SheetState } from './use-sheet.js';

export interface PlacedHeading {
  field: string;
  heading: GridHeading;
  /** The members further out on its axis. */
  under: Address;
}

export function headingAt(block: Block, { row, column }: Position): PlacedHeading | undefined {
  if (row < 0 === column < 0) return undefined;
  const { rowFields, columnFields } = block.shape;
  const [fields, line, index] =
    column < 0 ? [rowFields, block.row(row), column] : [columnFields, block.column(column), row];
  if (!line) return undefined;
  const outer = fields
    .slice(0, index)
    .flatMap((field, level) => (field === CUBES_FIELD ? [] : [[field, line[level].key]]));
  return { field: fields.at(index)!, heading: line.at(index)!, under: Object.fromEntries(outer) };
}

export function toggleHeading({ grid, block }: SheetState, position: Position): void {
  const placed = headingAt(block, position);
  if (!placed?.heading.expandable) return;
  grid.setView(withNode(grid.view, placed.field, placed.heading.key, !placed.heading.expanded, placed.under));
}

const WIDTH_STEP = 24;

/** Widens or narrows the active column by one step. */
export function stepWidth({ columns, selection, resize }: SheetState, direction: 1 | -1): void {
  const place = columns.find(({ index }) => index === selection.active.column);
  if (place) resize(place.index, place.width + direction * WIDTH_STEP);
}
