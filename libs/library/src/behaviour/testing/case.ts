import type { Address, CellProperties, OpenOptions, RefusalCode, RowOptions } from '../../index.js';

/**
 * `null` is blank, and never equals 0 or `''`. `'#N/A'` and its kind are error values, not text. A number matches
 * within 1e-9 of its size, or within the case's `tolerance`.
 */
export type Expected = number | string | null | { near: number; within: number };

/** One value for all the cells named, or a value for each, nested in any way. */
export type Values = Expected | Values[];

/**
 * A step makes one call, or else reads cells. Cells are written `SALES[PRODUCTS:Cola][MONTHS:Jan]`, where `Jan|Feb`
 * names several members and `*` all details, the last dimension varying fastest.
 */
export interface Step {
  note?: string;
  /** The call must throw this code. */
  refused?: RefusalCode;
  get?: string;
  set?: Record<string, Values>;
  recalculate?: true;
  addMember?: [dimension: string, name: string];
  renameMember?: [dimension: string, name: string, newName: string];
  removeMember?: [dimension: string, name: string];
  /** With `at`; `is` is the value. */
  evaluate?: string;
  at?: Address;
  /** `is` lists them all, as in `['+Year', 'Jan < Year']`: `+` marks an aggregate, and `<` gives the parent. */
  members?: string;
  /** With `options`; `is` is a header and then all rows, or else `count` is their number. */
  rows?: string;
  options?: RowOptions;
  count?: number;
  /** `is` has some of the properties. */
  cellProperties?: string;
  /** How many messages have each code. */
  messages?: Record<string, number>;
  is?: Values | Partial<CellProperties>;
  [cells: string]: unknown;
}

export interface ExpectedDiagnostic {
  /** Text that the message contains. */
  message?: string | string[];
  /** How the file's path ends. */
  file?: string;
  line?: number;
  part?: string;
}

/** A model folder, and either what to do with it or how opening it fails. */
export interface Case {
  name: string;
  /** The text of model.yaml. */
  model?: string;
  files?: Record<string, string | Buffer | { linkTo: string }>;
  options?: OpenOptions;
  tolerance?: number;
  steps?: Step[];
  rejects?: { code: RefusalCode; diagnostics?: ExpectedDiagnostic[] };
}
