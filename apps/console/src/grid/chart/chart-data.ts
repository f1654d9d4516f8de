import { CUBES_FIELD, type GridHeading } from '#types';
import { memberCaption } from '../values/captions.js';
import type { Format } from '../values/show-value.js';
import type { View } from '../view/view.js';
import type { Block } from '../window/block.js';
import { between } from '../window/range.js';

export const MOST_LINES = 60;
const MOST_SERIES = 10;

export interface ChartData {
  categories: string[];
  series: { name: string; format: Format; values: (number | null)[] }[];
  /** The view has more than the chart shows. */
  isCut: boolean;
}

/** The longer axis runs along the chart, and the cubes are always series. A total is left out where its parts are shown. */
export function chartData(block: Block, labels: View['labels']): ChartData {
  const { rowFields, columnFields, rowCount, columnCount } = block.shape;
  const linesOf = (
    fields: string[],
    count: number,
    lineAt: (index: number) => GridHeading[] | undefined,
  ): { index: number; name: string }[] =>
    between(0, Math.min(count, MOST_LINES)).flatMap((index) => {
      const line = lineAt(index);
      if (!line || line.some(({ expanded }) => expanded)) return [];
      return { index, name: line.map((heading, level) => memberCaption(fields[level], heading, labels)).join(' · ') };
    });
  const rows = linesOf(rowFields, rowCount, (row) => block.row(row));
  const isShown = ({ index }: { index: number }): boolean => !block.cell(0, index)?.compared?.isDifference;
  const columns = linesOf(columnFields, columnCount, (column) => block.column(column)).filter(isShown);
  const rowsAreSeries =
    rowFields.includes(CUBES_FIELD) || (!columnFields.includes(CUBES_FIELD) && columns.length >= rows.length);
  const [lines, along] = rowsAreSeries ? [rows, columns] : [columns, rows];
  const series = lines.flatMap(({ index, name }) => {
    const cells = along.map((other) =>
      rowsAreSeries ? block.cell(index, other.index)! : block.cell(other.index, index)!,
    );
    const values = cells.map(({ value }) => (typeof value === 'number' ? value : null));
    return values.some((value) => value !== null) ? { name, format: cells[0].definition, values } : [];
  });
  return {
    categories: along.map(({ name }) => name),
    series: series.slice(0, MOST_SERIES),
    isCut: rowCount > MOST_LINES || columnCount > MOST_LINES || series.length > MOST_SERIES,
  };
}
