import type { FieldType, RecordDefinition } from './model-definition.js';

/** One typed column that a record needs in a database. */
export interface ColumnLayout {
  /** Without outer spaces, and in upper case. */
  field: string;
  type: FieldType;
  /** Which of a table's `texts`, `numbers` and `dates` it serves. A field has a column for each type that it needs. */
  ways: FieldType[];
  optional: boolean;
}

/** What a database needs to know of a record. */
export interface RecordLayout extends Pick<
  RecordDefinition,
  'mode' | 'scenarioManaged' | 'source' | 'table' | 'query'
> {
  record: string;
  columns: ColumnLayout[];
  /** The fields that feed dimensions in every collection that maps it. */
  keys: string[];
}
