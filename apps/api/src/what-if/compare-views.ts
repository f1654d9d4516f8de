import type { InstanceReply, InstanceRequest } from '#store';
import { CubewrightError, CUBES_FIELD, type Evaluation, type Grid, type GridHeading, type GridRequest } from '#types';
import type { ComparedCell, Comparison } from './compare.model.js';

/** Asks one of the two instances, as the caller. */
export type Ask = <Kind extends 'grid' | 'crossings'>(
  kind: Kind,
  request: InstanceRequest<Kind>,
) => Promise<InstanceReply<Kind>>;

type Line = GridHeading[];

/**
 * The two instances may be on different workers, and may differ in members, filters and order. So each gives the
 * headings of its own view, these are merged, and then each gives its cells at the merged lines.
 */
export async function compareViews(
  [base, other]: readonly [Ask, Ask],
  { largestFirst, ...view }: GridRequest & { largestFirst?: boolean | null },
  mostCells: number,
): Promise<Comparison> {
  const [rowOffset, columnOffset] = [view.rowOffset ?? 0, view.columnOffset ?? 0];
  const [rowLimit, columnLimit] = [view.rowLimit ?? 50, view.columnLimit ?? 40];
  if (![rowOffset, columnOffset, rowLimit, columnLimit].every((given) => Number.isSafeInteger(given) && given >= 0))
    throw new CubewrightError('INVALID_ARGUMENT', 'Offsets and limits must be whole numbers from 0 up');

  const first = await headings(base, view, mostCells);
  const { rowFields, columnFields, slice } = first;
  const chosen = slice.flatMap(({ field, heading }) => (heading ? [[field, heading.key] as const] : []));
  const pinned = { ...view, slice: Object.fromEntries(chosen.filter(([field]) => field !== CUBES_FIELD)) };
  const second =
    chosen.length < slice.length
      ? null
      : await headings(other, pinned, mostCells).catch((error: unknown) => {
          // It lacks a member that the view names, and so adds no lines.
          if (error instanceof CubewrightError && /has no member/.test(error.message)) return null;
          throw error;
        });
  const [rows, columns] = (['rows', 'columns'] as const).map((axis) => merged(first[axis], second?.[axis] ?? []));

  const compare = async (down: Line[], across: Line[]): Promise<ComparedCell[][]> => {
    const keys = (lines: Line[]): string[][] => lines.map((line) => line.map(({ key }) => key));
    const request = { collection: view.collection, slice: Object.fromEntries(chosen), rowFields, columnFields };
    const [a, b] = await Promise.all(
      [base, other].map((ask) => ask('crossings', { ...request, rows: keys(down), columns: keys(across) })),
    );
    return a.map((row, r) => row.map((cell, c) => comparedCell(cell, b[r][c])));
  };
  const window = <Item>(items: Item[], offset: number, limit: number): Item[] => items.slice(offset, offset + limit);
  const shownColumns = window(columns, columnOffset, columnLimit);
  const outline = {
    rowFields,
    columnFields,
    slice,
    rowCount: rows.length,
    columnCount: columns.length,
    columns: shownColumns,
  };
  if (!largestFirst) {
    const shownRows = window(rows, rowOffset, rowLimit);
    return { ...outline, rows: shownRows, cells: await compare(shownRows, shownColumns) };
  }
  const ranked = (await compare(rows, columns))
    .map((cells, row) => ({ row, cells, size: cells.reduce((most, cell) => Math.max(most, sizeOf(cell)), 0) }))
    .sort((a, b) => b.size - a.size);
  const shown = window(ranked, rowOffset, rowLimit);
  return {
    ...outline,
    rows: shown.map(({ row }) => rows[row]),
    cells: shown.map(({ cells }) => window(cells, columnOffset, columnLimit)),
  };
}

/** A view with all its lines, and no cells. */
async function headings(ask: Ask, view: GridRequest, mostLines: number): Promise<Grid> {
  const whole = { ...view, rowOffset: 0, columnOffset: 0 };
  const grid = await ask('grid', { ...whole, rowLimit: 0, columnLimit: 0 });
  if (Math.max(grid.rowCount, grid.columnCount) > mostLines) {
    const message = `The view has more lines than the limit requestCells (${mostLines}); hide the empty ones, or slice it`;
    throw new CubewrightError('LIMIT_EXCEEDED', message);
  }
  const [{ rows }, { columns }] = await Promise.all([
    ask('grid', { ...whole, rowLimit: mostLines, columnLimit: 0 }),
    ask('grid', { ...whole, rowLimit: 0, columnLimit: mostLines }),
  ]);
  return { ...grid, rows, columns };
}

/** The lines of `first`, with each that only `second` has after the line that it follows there. */
function merged(first: Line[], second: Line[]): Line[] {
  const keyOf = (line: Line): string => JSON.stringify(line.map(({ name, aggregate }) => [name, aggregate]));
  const following = new Map(first.map((line) => [keyOf(line), [line]]));
  const leading: Line[] = [];
  let group = leading;
  for (const line of second) {
    const known = following.get(keyOf(line));
    if (known) group = known;
    else group.push(line);
  }
  return [leading, ...following.values()].flat();
}

function comparedCell(base: Evaluation | null, other: Evaluation | null): ComparedCell {
  const [a, b] = [base, other].map((cell) =>
    !cell || cell.error || typeof cell.value === 'string' ? NaN : (cell.value ?? 0),
  );
  const finite = (result: number): number | null => (Number.isFinite(result) ? result + 0 : null);
  const difference = finite(b - a);
  const differs =
    difference === null
      ? !!base && !!other && (base.value !== other.value || base.error !== other.error)
      : difference !== 0;
  return { base, other, difference, percentage: finite((100 * (b - a)) / Math.abs(a)), differs };
}

/** A difference that has no size, as between texts, still comes before no difference at all. */
function sizeOf({ difference, differs }: ComparedCell): number {
  return difference === null ? (differs ? Number.MIN_VALUE : 0) : Math.abs(difference);
}
