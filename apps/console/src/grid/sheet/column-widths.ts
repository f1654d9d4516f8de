import type { GridHeading } from '#types';
import { captionOf, memberCaption } from '../values/captions.js';
import type { View } from '../view/view.js';
import { widthKey } from '../view/width-key.js';
import type { Block } from '../window/block.js';
import { between } from '../window/range.js';

export const ROW_HEIGHT = 27;
export const INDENT = 16;

const [LEAST, MOST_TEXT, MOST_HEADING] = [92, 280, 340];
/** Padding, and room for a toggle. */
const [CELL_MARGIN, HEADING_MARGIN] = [24, 44];
/** The advance of a bold tabular digit, and of a separator. */
const [DIGIT, SEPARATOR] = [8.6, 4];

const canvas = document.createElement('canvas').getContext('2d')!;

function textWidth(text: string): number {
  canvas.font = '600 13px Inter, system-ui, sans-serif';
  return canvas.measureText(text).width;
}

export function numberWidth(text: string): number {
  const separators = text.replace(/[^.,]/g, '').length;
  return (text.length - separators) * DIGIT + separators * SEPARATOR + (text.includes('%') ? 5 : 0);
}

/** Names a column by its field or its headings, which outlast sorting and expanding. Undefined until it has been read. */
export function columnKey(block: Block, column: number): string | undefined {
  if (column < 0) return block.shape.rowFields.at(column);
  const line = block.column(column);
  return line && widthKey(line.map(({ key }) => key));
}

/** Columns that the user has not sized fit what has been seen in them, and only grow, so that scrolling does not shake them. */
export class ColumnWidths {
  /** Row headings have negative indexes. */
  private readonly widths = new Map<number, number>();
  private readonly chosen = new Map<number, number | undefined>();
  private fitted?: Block;
  private labels?: View['labels'];

  of(column: number): number {
    return this.chosen.get(column) ?? this.widths.get(column) ?? LEAST;
  }

  update(block: Block, labels: View['labels'], chosen: View['widths']): void {
    // Columns have shifted, as when one was expanded.
    if (block.shape.columnCount !== this.fitted?.shape.columnCount) this.chosen.clear();
    if (block.shape.columnCount !== this.fitted?.shape.columnCount || labels !== this.labels) this.widths.clear();
    if (block !== this.fitted || labels !== this.labels) this.fit(block, labels);
    [this.fitted, this.labels] = [block, labels];
    const read = block.parts.flatMap(({ left, columns }) => between(left, left + columns.length));
    for (const column of [...between(-block.shape.rowFields.length, 0), ...read])
      this.chosen.set(column, chosen[columnKey(block, column)!]);
  }

  private fit(block: Block, labels: View['labels']): void {
    const { rowFields, columnFields } = block.shape;
    const headingWidth = (field: string, heading: GridHeading): number =>
      textWidth(memberCaption(field, heading, labels));
    rowFields.forEach((field, level) => {
      const needs = block.parts[0].rows.map((line) => headingWidth(field, line[level]) + line[level].depth * INDENT);
      this.grow(
        level - rowFields.length,
        Math.min(MOST_HEADING, Math.max(textWidth(captionOf(field)), ...needs) + HEADING_MARGIN),
      );
    });
    for (const { top, left, columns, rows } of block.parts)
      columns.forEach((line, i) => {
        const captions = line.map(
          (heading, level) =>
            headingWidth(columnFields[level], heading) + (heading.expandable ? HEADING_MARGIN : CELL_MARGIN),
        );
        let width = Math.min(MOST_TEXT, Math.max(0, ...captions));
        for (const row of rows.keys()) {
          const { text, value } = block.cell(top + row, left + i)!;
          if (text)
            width = Math.max(
              width,
              CELL_MARGIN + (typeof value === 'number' ? numberWidth(text) : Math.min(MOST_TEXT, textWidth(text))),
            );
        }
        this.grow(left + i, width);
      });
  }

  private grow(column: number, width: number): void {
    this.widths.set(column, Math.max(this.widths.get(column) ?? LEAST, Math.ceil(width / 4) * 4));
  }
}
