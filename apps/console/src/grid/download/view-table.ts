import type { GridHeading } from '#types';
import type { Value } from '../../graphql/index.js';
import { counted } from '../../kit/index.js';
import { captionOf, memberCaption } from '../values/captions.js';
import type { Format } from '../values/show-value.js';
import type { View } from '../view/view.js';
import { between } from '../window/range.js';
import { readBands, readShape } from '../window/read-block.js';
import type { Source } from '../window/source.js';

const MOST_CELLS = 1_000_000;

export interface TableCell {
  value: Value | null;
  /** Only cells of data have one. */
  format?: Format;
  bold?: boolean;
  indent?: number;
}

export interface ViewTable {
  /** The slice, then the column headings, then the data. */
  rows: TableCell[][];
  headRows: number;
  headColumns: number;
}

/** The whole of a view as the server has it, and so without unsaved edits. */
export async function readViewTable(source: Source, labels: View['labels']): Promise<ViewTable> {
  const shape = await readShape(source);
  const { rowCount, columnCount, rowFields, columnFields, slice } = shape;
  if (rowCount * columnCount > MOST_CELLS)
    throw new Error(
      `This view has ${counted(rowCount * columnCount, 'cell')}, and a download takes ${counted(MOST_CELLS, 'cell')}. Slice it, or collapse some totals.`,
    );
  const columns = between(0, columnCount);
  const named = (field: string, heading: GridHeading): TableCell => ({
    value: memberCaption(field, heading, labels),
    bold: heading.aggregate,
  });
  const rows = slice.map(({ field, heading }): TableCell[] => [
    { value: captionOf(field), bold: true },
    heading ? named(field, heading) : { value: null },
  ]);
  const headRows = rows.length + columnFields.length;
  for await (const block of readBands(source, shape, { top: 0, left: 0, bottom: rowCount, right: columnCount })) {
    const [{ top, rows: lines }] = block.parts;
    if (top === 0)
      for (const [level, field] of columnFields.entries())
        rows.push([
          ...rowFields.map((name) => ({
            value: level === columnFields.length - 1 ? captionOf(name) : null,
            bold: true,
          })),
          ...columns.map((column) => ({ ...named(field, block.column(column)![level]), bold: true })),
        ]);
    for (const [i, line] of lines.entries())
      rows.push([
        ...line.map((heading, level) => ({ ...named(rowFields[level], heading), indent: heading.depth })),
        ...columns.map((column) => {
          const { value, error, definition, aggregate } = block.cell(top + i, column)!;
          return error ? { value: error } : { value, format: definition, bold: aggregate };
        }),
      ]);
  }
  return { rows, headRows, headColumns: rowFields.length };
}
