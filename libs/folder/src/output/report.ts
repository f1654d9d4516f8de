import type { CellValue, RowOptions } from '#types';
import type { Instance } from '#engine';
import type { BoundCollection, BoundModel } from '#metadata';

export interface ReportColumn {
  name: string;
  /** Dimensions and cubes are typed alike: a `number` dimension has names that read as numbers. */
  type: 'text' | 'number' | 'date';
  holds: 'members' | 'values';
  /** An Excel number format. */
  display?: string;
}

/** A collection as the writers take it. `rows` is read once, and each row has a value for each column. */
export interface Report {
  name: string;
  columns: readonly ReportColumn[];
  rows: Iterable<readonly CellValue[]>;
  /** Lets a format that has room for only so many rows refuse before it writes any. */
  hasMoreRows?(most: number): boolean;
}

export interface ReportOptions extends RowOptions {
  /** Puts each dimension's label cube beside it. */
  labels?: boolean;
}

/** The dimensions of a collection in the model's order, then its cubes. Nothing is calculated until rows are read. */
export function collectionReport(
  plan: Pick<Instance, 'get' | 'rows' | 'hasMoreRows'>,
  model: BoundModel,
  collection: BoundCollection,
  { labels = false, ...rowOptions }: ReportOptions = {},
): Report {
  const cubes = collection.cubes.map((index) => model.cubes[index]);
  const columns: ReportColumn[] = [];
  const readers: ((row: Record<string, CellValue>) => CellValue)[] = [];

  for (const { name, fieldType, definition } of collection.dimensions.map((index) => model.dimensions[index])) {
    columns.push({ name, type: fieldType, holds: 'members' });
    readers.push((row) => row[name]);
    const { label } = definition;
    if (!labels || !label || cubes.some((cube) => cube.name === label)) continue;
    const known = new Map<CellValue, CellValue>();
    columns.push({ name: label, type: 'text', holds: 'values' });
    readers.push(({ [name]: member }) => {
      if (!known.has(member)) known.set(member, plan.get(label, { [name]: member as string }));
      return known.get(member) ?? null;
    });
  }
  for (const { name, format, definition } of cubes) {
    columns.push({ name, type: format === 'member' ? 'text' : format, holds: 'values', display: definition.display });
    readers.push((row) => row[name]);
  }

  function* rows(): Generator<CellValue[]> {
    for (const row of plan.rows(collection.name, rowOptions)) yield readers.map((read) => read(row));
  }
  return {
    name: collection.name,
    columns,
    rows: rows(),
    hasMoreRows: (most) => plan.hasMoreRows(collection.name, rowOptions, most),
  };
}
