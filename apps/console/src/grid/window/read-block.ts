import type { GridHeading } from '#types';
import { api, request, whenLoaded } from '../../graphql/index.js';
import { Block, type Part, type Shape } from './block.js';
import { HEADING } from './heading-fields.js';
import type { Range } from './range.js';
import { readComparison } from './read-comparison.js';
import type { Source } from './source.js';

const WINDOW = api(
  `query GridWindow(
    $instance: ID!, $collection: String!, $rows: [String!], $columns: [String!], $cubes: [String!], $slice: Address,
    $dimensions: [DimensionView!], $hideEmptyRows: Boolean, $hideEmptyColumns: Boolean,
    $rowOffset: Float, $rowLimit: Int, $columnOffset: Float, $columnLimit: Int
  ) {
    grid(
      instance: $instance, collection: $collection, rows: $rows, columns: $columns, cubes: $cubes, slice: $slice,
      dimensions: $dimensions, hideEmptyRows: $hideEmptyRows, hideEmptyColumns: $hideEmptyColumns,
      rowOffset: $rowOffset, rowLimit: $rowLimit, columnOffset: $columnOffset, columnLimit: $columnLimit
    ) {
      rowCount columnCount rowFields columnFields
      slice { field heading { ...Heading } }
      drills { field path { ...Heading } }
      rows { ...Heading }
      columns { ...Heading }
      cells { value error editable aggregate withheld }
    }
  }`,
  [HEADING],
);

/** Half of the server's default limit for one read. */
const CELLS_PER_READ = 50_000;

async function readPart(source: Source, range: Range, signal?: AbortSignal): Promise<Shape & Part> {
  if (source.compare) return readComparison(source, source.compare, range, signal);
  const { top, left, bottom, right } = range;
  const window = { rowOffset: top, rowLimit: bottom - top, columnOffset: left, columnLimit: right - left };
  const { grid } = await whenLoaded(source.request.instance, () =>
    request(WINDOW, { ...source.request, ...window }, { signal }),
  );
  return { ...grid, top, left };
}

export function readShape(source: Source): Promise<Shape> {
  return readPart(source, { top: 0, left: 0, bottom: 1, right: 1 });
}

/** A range that is small enough for one read. */
export async function readRange(source: Source, range: Range): Promise<Block> {
  const part = await readPart(source, range);
  return new Block(source, part, [part]);
}

/** A range, with the frozen columns beside it. */
export async function readWindow(source: Source, range: Range, signal: AbortSignal): Promise<Block> {
  const { frozenColumns } = source;
  const ranges =
    frozenColumns > 0 && range.left > frozenColumns
      ? [range, { ...range, left: 0, right: frozenColumns }]
      : [frozenColumns > 0 ? { ...range, left: 0 } : range];
  const parts = await Promise.all(ranges.map((part) => readPart(source, part, signal)));
  return new Block(source, parts[0], parts);
}

/** A range of any height, some rows at a time, from a table that must still have this shape. */
export async function* readBands(source: Source, shape: Shape, range: Range): AsyncGenerator<Block> {
  const height = Math.max(1, Math.floor(CELLS_PER_READ / Math.max(1, range.right - range.left)));
  for (let top = range.top; top < range.bottom; top += height) {
    const band = await readRange(source, { ...range, top, bottom: Math.min(top + height, range.bottom) });
    if (band.shape.rowCount !== shape.rowCount || band.shape.columnCount !== shape.columnCount)
      throw changedMeanwhile();
    yield band;
  }
}

/** A range that was chosen in a block and reaches beyond it. Another user's change must not have moved its lines. */
export async function readAround(shown: Block, range: Range): Promise<Block> {
  const parts: Part[] = [];
  for await (const band of readBands(shown.source, shown.shape, range)) parts.push(band.parts[0]);
  const whole = { ...parts[0], rows: parts.flatMap(({ rows }) => rows), cells: parts.flatMap(({ cells }) => cells) };
  const isSame = (line: GridHeading[], seen = line): boolean => line.every(({ key }, level) => key === seen[level].key);
  const isInPlace =
    whole.rows.every((line, i) => isSame(line, shown.row(whole.top + i))) &&
    whole.columns.every((line, i) => isSame(line, shown.column(whole.left + i)));
  if (!isInPlace) throw changedMeanwhile();
  return new Block(shown.source, shown.shape, [whole]);
}

function changedMeanwhile(): Error {
  return new Error('The plan changed while it was being read. Try again.');
}
