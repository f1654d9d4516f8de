import type { Address } from '../plan.js';
import type { Explanation } from '../what-if.js';
import type { CellReference, EntryValue, HostedCell } from './operations.js';

export type Evaluation = Pick<HostedCell, 'value' | 'error'>;

export interface SpreadRequest extends CellReference {
  collection?: string | null;
  value: number;
  hold?: readonly Address[] | null;
  decimals?: number | null;
}

/** One cell of an explanation. They are listed depth first, since a chain of causes can be longer than JSON can nest. */
export interface ExplainedCell extends Omit<Explanation, 'value' | 'causes'>, Evaluation {
  /** 0 for the cell that was asked about. */
  depth: number;
  /** It has causes that the caller may not read. They are neither listed nor counted. */
  withheld: boolean;
}

/** The cells where lines cross. A line has the key of a member, or the name of a cube, for each of its axis's fields. */
export interface CrossingsRequest {
  collection: string;
  slice: Address;
  rowFields: readonly string[];
  columnFields: readonly string[];
  rows: readonly (readonly string[])[];
  columns: readonly (readonly string[])[];
}

export interface SweepRequest {
  inputs: readonly CellReference[];
  outputs: readonly CellReference[];
  /** A value for each input. */
  cases: readonly (readonly EntryValue[])[];
}

export interface HistoryRequest {
  cube?: string | null;
  /** With `cube`. An aggregate, or a dimension left out, stands for all that is under it. */
  at?: Address | null;
  user?: string | null;
  /** ISO times: from the first, and up to but not including the second. */
  since?: string | null;
  until?: string | null;
  /** Only changes with a lower revision. */
  before?: number | null;
  limit: number;
  cellLimit: number;
}

export interface ChangedCell {
  cube: string;
  at: Address;
  before: Evaluation;
  after: Evaluation;
}

export interface Change {
  revision: number;
  time: string;
  user: string;
  kind: string;
  operationId: string | null;
  /** The revision that an undo took back. */
  undoes: number | null;
  cells: ChangedCell[];
  moreCells: boolean;
}

export interface HistoryPage {
  changes: Change[];
  /** What to give as `before` for older changes; `null` if there are none. */
  next: number | null;
}
