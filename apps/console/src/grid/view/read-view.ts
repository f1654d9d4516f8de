import * as z from 'zod/mini';
import type { Collection } from '../outline.js';
import {
  defaultView,
  fieldsOf,
  LEAST_WIDTH,
  MOST_COLUMN_FIELDS,
  MOST_FROZEN_COLUMNS,
  MOST_WIDTH,
  type View,
} from './view.js';

// The page's content security policy forbids generated code.
z.config({ jitless: true });

const lenient = <Schema extends z.ZodMiniType>(schema: Schema): z.ZodMiniCatch<z.ZodMiniOptional<Schema>> =>
  z.catch(z.optional(schema), undefined);

const names = z.array(z.string());
const texts = z.record(z.string(), z.string());
const count = z.int().check(z.gte(0), z.lte(1000));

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
  slice: lenient(texts),
  cube: lenient(z.string()),
  hiddenCubes: lenient(names),
  dimensions: lenient(z.record(z.string(), DIMENSION_VIEW)),
  hideEmptyRows: lenient(z.boolean()),
  hideEmptyColumns: lenient(z.boolean()),
  frozenColumns: lenient(count),
  widths: lenient(z.record(z.string(), z.int().check(z.gte(LEAST_WIDTH), z.lte(MOST_WIDTH)))),
  labels: lenient(z.enum(['label', 'name', 'both'])),
  formats: lenient(texts),
  chart: lenient(z.enum(['bar', 'line', 'stacked'])),
  largestFirst: lenient(z.boolean()),
  compare: lenient(z.string()),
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
    slice: Object.fromEntries(ofDimensions(view.slice)),
    cube: isCube(view.cube) ? view.cube : undefined,
    hiddenCubes: hiddenCubes.length < collection.cubes.length ? hiddenCubes : [],
    frozenColumns: Math.min(view.frozenColumns, MOST_FROZEN_COLUMNS),
    dimensions: Object.fromEntries(
      ofDimensions(view.dimensions).map(([name, { sort, nodes, ...rest }]) => [
        name,
        {
          ...rest,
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
