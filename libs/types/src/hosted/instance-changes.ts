import type { FieldType } from '../model-definition.js';
import type { Address, CellValue } from '../plan.js';
import type { InstanceState } from './instance-state.js';
import type { EntryValue } from './operations.js';

/** All that has to be committed, in one transaction, for a reload to give the instance as it is now. */
export interface InstanceChanges {
  /** The next delta of the journal; `null` if there is nothing to add. */
  state: InstanceState | null;
  /** To be applied in this order, to the instance's own rows. */
  records: RecordChange[];
  /** The cells that callers have entered, for the history. */
  entered: EnteredCell[];
}

export interface EnteredCell {
  cube: string;
  at: Address;
  before: CellValue;
  after: CellValue;
  /** How many renames and removals the instance had had, if any. Its names are as those left them. */
  memberEdits?: number;
  /** The members that it made. */
  newMembers?: [dimension: string, name: string][];
  /** It added a combination of existing members to an explicit set. */
  newTuple?: boolean;
  /** Nobody entered it: its rule, which may reach INPUT, overwrote it as a result of the change. */
  displaced?: boolean;
}

/** A value for each row. A key is a member's name, `""` for the blank one; a date is `YYYY-MM-DD`; `null` is empty. */
export interface RecordColumn {
  field: string;
  /** Keys are always `text` here, whatever type their field has. */
  type: FieldType;
  values: EntryValue[];
}

export type RecordChange =
  /** No two rows have the same keys. `upsert` inserts those that are missing, `update` does not. Other fields stay. */
  | { kind: 'upsert' | 'update'; record: string; rowCount: number; keys: RecordColumn[]; fields: RecordColumn[] }
  /** Deletes the rows with these keys. Here and in `update`, they may be only some of the record's. */
  | { kind: 'delete'; record: string; rowCount: number; keys: RecordColumn[] }
  /** Deletes all rows. */
  | { kind: 'clear'; record: string }
  /** Wherever the field is `from`, it becomes `to`. */
  | { kind: 'replace'; record: string; field: string; from: string; to: string | null };

/** Enough to tell whether a cube has the same details elsewhere. */
export interface CubeDigest {
  cube: string;
  /** Of the cells that are neither blank nor 0, to seven digits; `null` if they are too many to list. */
  digest: string | null;
  samples: { at: Address; value: CellValue }[];
}
