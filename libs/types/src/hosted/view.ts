import type { Address } from '../plan.js';

/** Stands for the block of cubes among the dimensions of an axis. No part can have this name. */
export const CUBES_FIELD = '#CUBES';
export const MOST_COLUMN_FIELDS = 4;
export const MOST_SORT_KEYS = 3;

/** How a caller wants a collection shown. The instance stores none of it, and every key may be left out. */
export interface View {
  /** The chosen member of each dimension that is on no axis. */
  slice?: Address | null;
  dimensions?: readonly DimensionView[] | null;
}

export interface DimensionView {
  dimension: string;
  /** A user function in place of the collection's filter, or `""` for none. It never widens what a user may see. */
  filter?: string | null;
  /** In place of the collection's sort. With no keys and `byName` unset, the model's own order. */
  sort?: { byName?: 'ascending' | 'descending' | null; keys?: readonly SortKey[] | null } | null;
  /** `false` shows the details alone. */
  hierarchy?: boolean | null;
  /** How many levels below the top are open. */
  expandToLevel?: number | null;
  /** Exceptions to that; a later one beats an earlier one. */
  nodes?: readonly NodeState[] | null;
  /** Shows this member, open, and what is under it. */
  drill?: string | null;
  /** Members to leave out, with what is under them. Totals still include them. */
  exclude?: readonly string[] | null;
}

export interface SortKey {
  cube: string;
  descending?: boolean | null;
}

export interface NodeState {
  member: string;
  expanded: boolean;
  /** The same for every node below it. */
  all?: boolean | null;
  /** Only under these members of dimensions further out on the same axis. */
  under?: Address | null;
}
