import { type CellEntry, type RecordTable } from '#types';
import type { NamedEntry } from '../instance/engine.js';
import { type Scope } from './scope.js';
/** The columns that an upload to a collection may have. Each has the name of its part, or else one of its `headings`. */
export interface UploadFields {
  collection: string;
  fields: {
    name: string;
    headings: string[];
    type: 'text' | 'number' | 'date';
    isKey: boolean;
  }[];
}
/** An entry with its names and its value checked, and within what the caller may write. */
export declare function checkEntry(
  scope: Scope,
  { cube: name, at, value }: CellEntry,
  createMembers: boolean,
): NamedEntry;
/** Wholly calculated cubes are not among the fields, so a download can be edited and sent back. */
export declare function uploadFields({ graph: { model, setting }, collection }: Scope): UploadFields;
/** An entry for each field of a cube that is not empty, row by row. The table's fields have the names of the parts. */
export declare function uploadedEntries(
  scope: Scope,
  table: RecordTable,
): Generator<{
  entry: CellEntry;
  row: number;
}>;
