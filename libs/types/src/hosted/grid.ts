import type { HostedCell } from './operations.js';
import type { View } from './view.js';

/**
 * A window of a pivot table. Without `rows` and `columns`, the first dimension is on rows and the cubes on columns.
 * Hierarchies start open one level below the root, and a slice starts at the root or else the first member.
 */
export interface GridRequest extends View {
  collection: string;
  /** Dimension names and `CUBES_FIELD`, outermost first. What is on neither axis is on the slicer. */
  rows?: readonly string[] | null;
  columns?: readonly string[] | null;
  /** Default: all of the collection's. On the slicer, the first is the chosen one. */
  cubes?: readonly string[] | null;
  /** Leaves out the rows, or columns, in which every cell is blank or 0. */
  hideEmptyRows?: boolean | null;
  hideEmptyColumns?: boolean | null;
  /** Offsets count from 0. The window is 50 rows by 40 columns unless told. */
  rowOffset?: number | null;
  rowLimit?: number | null;
  columnOffset?: number | null;
  columnLimit?: number | null;
}

export interface Grid {
  rowFields: string[];
  columnFields: string[];
  /** The choice for each field on the slicer; `null` if it has no member to offer, and the grid is then empty. */
  slice: { field: string; heading: GridHeading | null }[];
  /** For each drilled dimension, the members from the top down to the drilled one. */
  drills: { field: string; path: GridHeading[] }[];
  /** Of the whole grid. They may pass 2^31. */
  rowCount: number;
  columnCount: number;
  /** For each line of the window, a heading per field. */
  rows: GridHeading[][];
  columns: GridHeading[][];
  /** By row, then by column. */
  cells: HostedCell[][];
}

/** A member or a cube. */
export interface GridHeading {
  name: string;
  /** What to send in an address: the name, with `NODE.` before it where a detail has the same. */
  key: string;
  /** From the dimension's label cube. */
  label: string | null;
  /** 0 for the topmost that is shown. */
  depth: number;
  aggregate: boolean;
  expandable: boolean;
  expanded: boolean;
}
