import * as z from 'zod/mini';
import { MOST_COLUMN_FIELDS } from '#types';
import type { Collection } from '../outline.js';
import { COLUMN_BOUNDS, ROW_BOUNDS } from './paging.js';
import { defaultView, fieldsOf, LEAST_WIDTH, MOST_FROZEN_COLUMNS, MOST_WIDTH, type View } from './view.js';

// The page's content security policy forbids generated code.
z.config({ jitless: true });

const lenient = <Schema extends z.ZodMiniType>(schema: Schema): z.ZodMiniCatch<z.ZodMiniOptional<Schema>> =>
  z.catch(z.optional(schema), undefined);

const names = z.array(z.string());
const texts = z.record(z.string(), z.string());
const within = ({ min, max }: { min: number; max: number }): z.ZodMiniInt => z.int().check(z.gte(min), z.lte(max));
const count = within({ min: 0, max: 1000 });
/** Keeps the number of its first row exact. */
const MOST_PAGES = 1e12;

const DIMENSION_VIEW = z.object({
  filter: lenient(z.string()),
  exclude: lenient(names),
  sort: lenient(
    z.object({
      byName: z.optional(z.enum(['ASCENDING', 'DESCENDING'])),
      keys: z.optional(z.array(z.object({ cube: z.string(), descending: z.boolean() }))),
    }),
  ),
  hierarchy: lenient(z.boolean()),
  expandToLevel: lenient(count),
  nodes: lenient(
    z.array(
      z.object({ member: z.string(), expanded: z.boolean(), all: z.optional(z.boolean()), under: z.optional(texts) }),
    ),
  ),
  drill: lenient(z.string()),
});

const VIEW = z.object({
  rows: lenient(names),
  columns: lenient(names),
  slicer: lenient(names),
  slice: lenient(texts),
  cube: lenient(z.string()),
  cubeOrder: lenient(names),
  hiddenCubes: lenient(names),
  dimensions: lenient(z.record(z.string(), DIMENSION_VIEW)),
  hideEmptyRows: lenient(z.boolean()),
  hideEmptyColumns: lenient(z.boolean()),
  frozenColumns: lenient(count),
  widths: lenient(z.record(z.string(), within({ min: LEAST_WIDTH, max: MOST_WIDTH }))),
  labels: lenient(z.enum(['label', 'name', 'both'])),
  formats: lenient(texts),
  chart: lenient(z.enum(['bar', 'line', 'stacked'])),
  largestFirst: lenient(z.boolean()),
  compare: lenient(z.string()),
  gridLines: lenient(z.boolean()),
  pageSize: lenient(within(ROW_BOUNDS)),
  viewAll: lenient(z.boolean()),
  rowCap: lenient(within(ROW_BOUNDS)),
  screenColumns: lenient(within(COLUMN_BOUNDS)),
  page: lenient(within({ min: 1, max: MOST_PAGES })),
});

/** A view from a URL or from storage. What is malformed, or names a part that is no longer there, is passed over. */
export function readView(stored: unknown, collection: Collection): View {
  const given = Object.entries(VIEW.safeParse(stored).data ?? {}).filter(([, value]) => value !== undefined);
  const view: View = { ...defaultView(collection), ...Object.fromEntries(given) };
  const unplaced = new Set(fieldsOf(collection));
  const isCube = (name?: string): boolean => collection.cubes.some((cube) => cube.name === name);
  const isDimension = (name: string): boolean => collection.dimensions.some((dimension) => dimension.name === name);
  const ofDimensions = <Item>(record: Record<string, Item>): [string, Item][] =>
    Object.entries(record).filter(([name]) => isDimension(name));
  const hiddenCubes = [...new Set(view.hiddenCubes)].filter(isCube);
  return {
    ...view,
    rows: view.rows.filter((field) => unplaced.delete(field)),
    columns: view.columns.filter((field) => unplaced.delete(field)).slice(0, MOST_COLUMN_FIELDS),
    slicer: view.slicer.filter((field) => unplaced.delete(field)),
    cubeOrder: view.cubeOrder.filter(isCube),
    slice: Object.fromEntries(ofDimensions(view.slice)),
    cube: isCube(view.cube) ? view.cube : undefined,
    hiddenCubes: hiddenCubes.length < collection.cubes.length ? hiddenCubes : [],
    frozenColumns: Math.min(view.frozenColumns, MOST_FROZEN_COLUMNS),
    dimensions: Object.fromEntries(
      ofDimensions(view.dimensions).map(([name, { sort, nodes, exclude, ...rest }]) => [
        name,
        {
          ...rest,
          exclude: exclude?.length ? exclude : undefined,
          sort: sort?.keys?.some(({ cube }) => !isCube(cube)) ? undefined : sort,
          nodes: nodes?.filter(({ under = {} }) => Object.keys(under).every(isDimension)),
        },
      ]),
    ),
  };
}

/** The view as JSON, less what a collection has by default. */
export function writeView(view: View, collection: Collection): string {
  const plain = defaultView(collection);
  const differs = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(plain[key as keyof View]);
  return JSON.stringify(Object.fromEntries(Object.entries(view).filter(differs)));
}
