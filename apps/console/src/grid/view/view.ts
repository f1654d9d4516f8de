import { CUBES_FIELD } from '#types';
import type { Address } from '../../graphql/index.js';
import type { Collection } from '../outline.js';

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

/** All that decides what a grid shows. URLs, saved layouts and grid definitions hold it in this form. */
export interface View {
  /** Dimensions and `CUBES_FIELD`, outermost first. What is on neither axis is on the slicer. */
  rows: string[];
  columns: string[];
  slice: Address;
  /** The cube that is chosen while the cubes are on the slicer. */
  cube?: string;
  hiddenCubes: string[];
  dimensions: Record<string, DimensionView>;
  hideEmptyRows: boolean;
  hideEmptyColumns: boolean;
  /** Columns of cells that stay in place, as the row headings always do. */
  frozenColumns: number;
  /** Pixels, by `columnKey`. Any other column fits what it holds. */
  widths: Record<string, number>;
  labels: 'label' | 'name' | 'both';
  /** Excel number formats by cube, in place of the model's. */
  formats: Record<string, string>;
  chart?: 'bar' | 'line' | 'stacked';
  /** Another instance, whose numbers stand beside these. */
  compare?: string;
  /** Orders a comparison's rows by their difference. */
  largestFirst: boolean;
}

export const MOST_COLUMN_FIELDS = 4;
export const MOST_FROZEN_COLUMNS = 8;
export const [LEAST_WIDTH, MOST_WIDTH] = [48, 800];

export function defaultView({ dimensions }: Collection): View {
  return {
    rows: dimensions.slice(0, 1).map(({ name }) => name),
    columns: [CUBES_FIELD],
    slice: {},
    hiddenCubes: [],
    dimensions: {},
    hideEmptyRows: false,
    hideEmptyColumns: false,
    frozenColumns: 0,
    widths: {},
    labels: 'label',
    formats: {},
    largestFirst: false,
  };
}

export function fieldsOf({ dimensions }: Collection): string[] {
  return [...dimensions.map(({ name }) => name), CUBES_FIELD];
}

export function axisOf({ rows, columns }: View, field: string): Axis {
  return rows.includes(field) ? 'rows' : columns.includes(field) ? 'columns' : 'slicer';
}
