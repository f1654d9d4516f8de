import type { GridHeading } from '#types';
import { api, request, whenLoaded, type ResultOf } from '../../graphql/index.js';
import type { Part, Reading, Shape } from './block.js';
import { HEADING } from './heading-fields.js';
import type { Range } from './range.js';
import type { Source } from './source.js';

const COMPARISON = api(
  `query GridComparison(
    $instance: ID!, $other: ID!, $largestFirst: Boolean, $collection: String!, $rows: [String!], $columns: [String!],
    $cubes: [String!], $slice: Address, $dimensions: [DimensionView!], $hideEmptyRows: Boolean, $hideEmptyColumns: Boolean,
    $rowOffset: Float, $rowLimit: Int, $columnOffset: Float, $columnLimit: Int
  ) {
    grid(
      instance: $instance, collection: $collection, rows: $rows, columns: $columns, slice: $slice, dimensions: $dimensions,
      rowLimit: 0, columnLimit: 0
    ) {
      drills { field path { ...Heading } }
    }
    compare(
      instance: $instance, other: $other, largestFirst: $largestFirst, collection: $collection, rows: $rows, columns: $columns,
      cubes: $cubes, slice: $slice, dimensions: $dimensions, hideEmptyRows: $hideEmptyRows, hideEmptyColumns: $hideEmptyColumns,
      rowOffset: $rowOffset, rowLimit: $rowLimit, columnOffset: $columnOffset, columnLimit: $columnLimit
    ) {
      rowCount columnCount rowFields columnFields
      slice { field heading { ...Heading } }
      rows { ...Heading }
      columns { ...Heading }
      cells { base { value error } other { value error } difference }
    }
  }`,
  [HEADING],
);

/** A field of the grid's own making, innermost on the columns. */
const COMPARISON_FIELD = '#COMPARISON';
const COLUMNS_EACH = 4;

type Compared = ResultOf<typeof COMPARISON>['compare']['cells'][number][number];

/** Each column becomes four: this instance, the other, this less the other, and that as a share of the other. */
export async function readComparison(
  source: Source,
  other: string,
  range: Range,
  signal?: AbortSignal,
): Promise<Shape & Part> {
  const { instance } = source.request;
  const columnOffset = Math.floor(range.left / COLUMNS_EACH);
  const variables = {
    ...source.request,
    other,
    largestFirst: source.largestFirst,
    rowOffset: range.top,
    rowLimit: range.bottom - range.top,
    columnOffset,
    columnLimit: Math.ceil(range.right / COLUMNS_EACH) - columnOffset,
  };
  const { grid, compare } = await whenLoaded([instance, other], () => request(COMPARISON, variables, { signal }));
  const plain = { label: null, depth: 0, aggregate: false, expandable: false, expanded: false };
  const headings = [instance, other, 'Difference', '%'].map((name, i): GridHeading => ({
    ...plain,
    name,
    key: String(i),
  }));
  const isTotal = (line: GridHeading[]): boolean => line.some(({ aggregate }) => aggregate);
  return {
    ...compare,
    drills: grid.drills,
    top: range.top,
    left: columnOffset * COLUMNS_EACH,
    columnCount: compare.columnCount * COLUMNS_EACH,
    columnFields: [...compare.columnFields, COMPARISON_FIELD],
    columns: compare.columns.flatMap((line) => headings.map((heading) => [...line, heading])),
    cells: compare.cells.map((cells, row) =>
      cells.flatMap((cell, column) => readingsOf(cell, isTotal(compare.rows[row]) || isTotal(compare.columns[column]))),
    ),
  };
}

function readingsOf({ base, other, difference }: Compared, aggregate: boolean): Reading[] {
  const blank = { value: null, error: null, editable: false, aggregate, withheld: false };
  // The server takes this instance from the other.
  const excess = difference ? -difference : null;
  const share =
    excess !== null && typeof other?.value === 'number' && other.value !== 0 ? excess / Math.abs(other.value) : null;
  return [
    { ...blank, ...base, withheld: aggregate && !base },
    { ...blank, ...other, compared: {} },
    { ...blank, value: excess, compared: { isDifference: true } },
    { ...blank, value: share, compared: { isDifference: true, display: '+0.0%;-0.0%' } },
  ];
}
