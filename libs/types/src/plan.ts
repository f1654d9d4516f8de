import type { ExplainOptions, Explanation, Goal, GoalResult, SpreadOptions } from './what-if.js';

export type ErrorCode = '#N/A' | '#DIV/0' | '#NUM' | '#VALUE' | '#REF' | '#CIRC' | '#LIMIT';

/** An error that a cell holds as its value. */
export interface ErrorValue {
  readonly code: ErrorCode;
}

/** A number; text, a `YYYY-MM-DD` date or a member's name; `null` for blank; or an error. */
export type CellValue = number | string | null | ErrorValue;

/** Dimension names to member names. `NODE.name` or `DETAIL.name` settles a name that both kinds of member have. */
export type Address = Readonly<Record<string, string>>;

/** One row of a collection, keyed by the names of its dimensions and cubes. */
export type Row = Record<string, CellValue>;

export interface MemberListing {
  name: string;
  parent: string | null;
  aggregate: boolean;
}

export interface RowOptions {
  /** Adds the totals. */
  aggregates?: boolean;
  /** Adds the valid rows in which every cube is blank or 0. */
  empty?: boolean;
  /** What OPRID gives in filters. */
  user?: string;
}

export interface CellProperties {
  aggregate: boolean;
  /** Whether `set` would accept the cell. */
  editable: boolean;
  /** The dimension that governs an aggregate cell. */
  dimension: string | null;
  /** The override that computes the cell. */
  function: string | null;
  /** Where that override was set. */
  reason: 'cube' | 'member' | 'dimension' | 'none';
}

export interface Message {
  code: string;
  severity: 'warning' | 'error';
  text: string;
  /** What the text names, for programs. The code says which values, and in what order. */
  params?: readonly string[];
}

/** A model with its data, in memory. No read is ever stale: a read after a change recalculates first. */
export interface Plan {
  /** One value. A dimension left out is read at its total. */
  get(cube: string, at?: Address): CellValue;
  /** Enters a value; `null` clears it. `at` names every dimension of the cube, and a new name becomes a member. */
  set(cube: string, at: Address, value: number | string | null): void;
  /** Brings every stored cube up to date. */
  recalculate(): void;
  /** The value of any rule in that context. */
  evaluate(rule: string, at?: Address): CellValue;
  /** The members of a dimension, depth first. */
  members(dimension: string): MemberListing[];
  /** Adds a detail member, unless it exists. */
  addMember(dimension: string, name: string): void;
  /** Renames a member, which keeps its cells and its parent. */
  renameMember(dimension: string, name: string, newName: string): void;
  /** Removes a detail member and its cells. */
  removeMember(dimension: string, name: string): void;
  /** The rows of a collection, filtered and sorted, the last dimension varying fastest. */
  rows(collection: string, options?: RowOptions): Iterable<Row>;
  /** How a cell gets its value. `at` names every dimension of the cube. */
  cellProperties(cube: string, at?: Address): CellProperties;
  /** Enters a total. The editable details under it change in proportion, or evenly if all are blank or 0. */
  spread(cube: string, at: Address, value: number, options?: SpreadOptions): void;
  /** Where a value comes from, as a tree of the cells that were read for it. */
  explain(cube: string, at?: Address, options?: ExplainOptions): Explanation;
  /** Finds the input that brings a cell or a total to a value. The plan stays as it is. */
  goalSeek(goal: Goal): GoalResult;
  /** Warnings and errors so far, such as `ORPHAN_MEMBER` and `CIRCULAR_SYSTEM`. */
  readonly messages: readonly Message[];
}
