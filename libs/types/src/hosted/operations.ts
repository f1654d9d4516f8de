import type { CubeFormat, FieldType } from '../model-definition.js';
import type { Address, CellProperties, ErrorCode, MemberListing, Message } from '../plan.js';
import type { GoalResult } from '../what-if.js';
import type { Grid, GridRequest } from './grid.js';
import type { SharedView } from './shared-view.js';
import type { View } from './view.js';
import type { CrossingsRequest, Evaluation, ExplainedCell, SpreadRequest } from './what-if.js';

/** Who asks. Grants are checked before a request reaches the instance; all that depends on the model, by the instance. */
export interface Caller {
  user: string;
  administrator: boolean;
  /** The caller may not write, so no cell is marked editable. */
  readOnly?: boolean;
}

export type EntryValue = number | string | null;

export interface CellReference {
  cube: string;
  at?: Address | null;
}

export interface CellEntry extends CellReference {
  value?: EntryValue;
}

export interface HostedCell {
  value: EntryValue;
  /** The value is then `null`. */
  error: ErrorCode | null;
  editable: boolean;
  aggregate: boolean;
  /** A total that the caller may not read. The value is then `null`. */
  withheld: boolean;
}

/** Only an administrator may leave the collection out. */
interface InCollection {
  collection?: string | null;
}

/** The valid rows of a collection. Dimensions that the slice names stand at that member; hierarchies are fully open. */
export interface RowsRequest extends View {
  collection: string;
  /** Dimensions, outermost first; those left out follow in the model's order. */
  order?: readonly string[] | null;
  /** Leaves out the rows in which every cube is blank or 0. */
  hideEmpty?: boolean | null;
}

export interface DataRequest extends RowsRequest {
  /** Rows count from 1, both ends included. An `endRow` of 0 means the last. */
  startRow?: number | null;
  endRow?: number | null;
  /** Of that range, only the rows that the latest recalculation, the edits it took in or later edits have changed. */
  netChanges?: boolean | null;
}

export interface DataPage {
  dimensions: string[];
  cubes: string[];
  /** Of the whole view. It may pass 2^31. */
  rowCount: number;
  /** `members` and `cells` are in the order of `dimensions` and `cubes`. */
  rows: { number: number; members: string[]; cells: HostedCell[] }[];
}

/** By default the details alone, without the empty rows. */
export interface DownloadRequest extends RowsRequest {
  aggregates?: boolean | null;
}

export interface MembersRequest extends InCollection {
  dimension: string;
  /** A user function, in place of the collection's filter; `""` for none. */
  filter?: string | null;
  /** Keeps the members whose name or label holds this, in any letter case. */
  search?: string | null;
  offset?: number | null;
  limit?: number | null;
}

export interface HostedMember extends MemberListing {
  key: string;
  label: string | null;
  depth: number;
}

export interface CollectionOutline {
  name: string;
  description: string | null;
  dimensions: { name: string; description: string | null; type: FieldType }[];
  cubes: {
    name: string;
    description: string | null;
    dimensions: string[];
    format: CubeFormat;
    memberOf: string | null;
    display: string | null;
    calculated: boolean;
  }[];
}

export interface CubeProfile {
  cube: string;
  kind: 'input' | 'calculated' | 'virtual';
  /** The product of its dimensions' details. */
  possibleCells: number;
  /** These two include the totals and parts of rules that it was the first to need. */
  storedCells: number;
  bytes: number;
  /** These two are of its last recalculation. */
  milliseconds: number;
  cellsRun: number;
  compiled: boolean;
  sparse: boolean;
  /** Why it is not compiled, or not sparse. */
  notes: string[];
}

export interface HostedMessage extends Message {
  /** The text may name members that are hidden from some users. */
  administratorsOnly: boolean;
}

/** Requests that change nothing, with their replies. All are plain JSON, and `null` means the same as left out. */
export interface HostedReads {
  /** The collections that the caller may use. */
  collections: { request: object; reply: CollectionOutline[] };
  cells: { request: InCollection & { cells: readonly CellReference[] }; reply: HostedCell[] };
  members: { request: MembersRequest; reply: HostedMember[] };
  cellProperties: { request: InCollection & CellReference; reply: CellProperties };
  getData: { request: DataRequest; reply: DataPage };
  grid: { request: GridRequest; reply: Grid };
  /** `instances` are those that the view may name. */
  narrowView: { request: { collection: string; view: SharedView; instances: readonly string[] }; reply: SharedView };
  calculateCube: { request: { cube: string }; reply: null };
  explain: { request: CellReference & { depth?: number | null }; reply: ExplainedCell[] };
  goalSeek: { request: { change: CellReference; target: CellReference; value: number }; reply: GoalResult };
  /** By row, then by column. An unknown member gives a blank, and a total that the caller may not read `null`. */
  crossings: { request: CrossingsRequest; reply: (Evaluation | null)[][] };
  /** These two are for administrators. */
  evaluate: { request: { rule: string; at?: Address | null }; reply: Pick<HostedCell, 'value' | 'error'> };
  profile: { request: object; reply: CubeProfile[] };
}

/** Requests that change the instance, wholly or not at all. Their changes must be committed before the reply is sent. */
export interface HostedWrites {
  setData: { request: InCollection & { cells: readonly CellEntry[]; createMembers?: boolean | null }; reply: null };
  spread: { request: SpreadRequest; reply: null };
  addMember: { request: { dimension: string; name: string }; reply: null };
  renameMember: { request: { dimension: string; name: string; newName: string }; reply: null };
  removeMember: { request: { dimension: string; name: string }; reply: null };
}

export type HostedOperations = HostedReads & HostedWrites;
export type HostedOperation = keyof HostedOperations;
export type HostedRequest<Name extends HostedOperation> = HostedOperations[Name]['request'];
export type HostedReply<Name extends HostedOperation> = HostedOperations[Name]['reply'];

export interface HostedLimits {
  /** Cells in one read or one `setData`. */
  requestCells: number;
  /** Cells in one upload or download. */
  fileCells: number;
  /** Lines of an axis that have to be listed one by one, as when the empty ones are hidden. */
  axisLines: number;
}

export const DEFAULT_HOSTED_LIMITS: Readonly<HostedLimits> = {
  requestCells: 100_000,
  fileCells: 20_000_000,
  axisLines: 5_000_000,
};
