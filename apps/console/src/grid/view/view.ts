import { CUBES_FIELD } from '#types';
import type { Address } from '../../graphql/index.js';
import type { Collection } from '../outline.js';
import { DEFAULT_SIZES, type Paging } from './paging.js';

export type Axis = 'rows' | 'columns' | 'slicer';

export interface DimensionView {
  filter?: string;
  exclude?: string[];
  sort?: { byName?: 'ASCENDING' | 'DESCENDING'; keys?: { cube: string; descending: boolean }[] };
  hierarchy?: boolean;
  expandToLevel?: number;
  nodes?: { member: string; expanded: boolean; all?: boolean; under?: Address }[];
  drill?: string;
}

/** All that decides what a grid shows. URLs and saved layouts hold it in this form. */
export interface View extends Paging {
  /** Dimensions and `CUBES_FIELD`, outermost first. What is on neither axis is on the slicer. */
  rows: string[];
  columns: string[];
  /** The order of the fields on the slicer. Those that it leaves out follow in the model's order. */
  slicer: string[];
  slice: Address;
  /** The cube that is chosen while the cubes are on the slicer. */
  cube?: string;
  /** Cubes that it leaves out follow in the collection's order. */
  cubeOrder: string[];
  hiddenCubes: string[];
  dimensions: Record<string, DimensionView>;
  hideEmptyRows: boolean;
  hideEmptyColumns: boolean;
  /** Columns of cells that stay in place, as the row headings always do. */
  frozenColumns: number;
  /** Pixels, by `columnKey`. Any other column fits what it holds. */
  widths: Record<string, number>;
  labels: 'label' | 'name' | 'both';
  gridLines: boolean;
  /** Excel number formats by cube, in place of the model's. */
  formats: Record<string, string>;
  chart?: 'bar' | 'line' | 'stacked';
  /** Another instance, whose numbers stand beside these. */
  compare?: string;
  /** Orders a comparison's rows by their difference. */
  largestFirst: boolean;
}

export const MOST_FROZEN_COLUMNS = 8;
export const [LEAST_WIDTH, MOST_WIDTH] = [48, 800];

export function defaultView({ dimensions }: Collection): View {
  return {
    rows: dimensions.slice(0, 1).map(({ name }) => name),
    columns: [CUBES_FIELD],
    slicer: [],
    slice: {},
    cubeOrder: [],
    hiddenCubes: [],
    dimensions: {},
    hideEmptyRows: false,
    hideEmptyColumns: false,
    frozenColumns: 0,
    widths: {},
    labels: 'label',
    gridLines: true,
    formats: {},
    largestFirst: false,
    ...DEFAULT_SIZES,
    page: 1,
  };
}

export function fieldsOf({ dimensions }: Collection): string[] {
  return [...dimensions.map(({ name }) => name), CUBES_FIELD];
}

export function slicedFields(view: View, collection: Collection): string[] {
  return [...new Set([...view.slicer, ...fieldsOf(collection)])].filter((field) => axisOf(view, field) === 'slicer');
}

export function orderedCubes({ cubeOrder }: View, { cubes }: Collection): string[] {
  return [...new Set([...cubeOrder, ...cubes.map(({ name }) => name)])];
}

/** An invisible cube still shows on the rows, and where there would otherwise be none. */
export function shownCubes(view: View, collection: Collection, invisibleCubes: string[] = []): string[] {
  const chosen = orderedCubes(view, collection).filter((name) => !view.hiddenCubes.includes(name));
  const visible = chosen.filter((name) => !invisibleCubes.includes(name));
  return axisOf(view, CUBES_FIELD) === 'rows' || visible.length === 0 ? chosen : visible;
}

export function axisOf({ rows, columns }: View, field: string): Axis {
  return rows.includes(field) ? 'rows' : columns.includes(field) ? 'columns' : 'slicer';
}
