import type { FieldType, TreeShape } from '#types';
import type { BoundModel, RecordMapping } from '../binding/bound-model.js';

/** One way in which a field is read. A field may be read in several. */
export interface FieldNeed {
  readonly field: string;
  /** Through `texts`, `numbers` or `dates` of the record's table. */
  readonly as: FieldType;
  /** The record may lack the field. */
  readonly optional: boolean;
  /** The type that the field has, whatever the record's `types` says. */
  readonly fixedType?: FieldType;
  /** Names of tree nodes stand among the values, so one that does not fit the field's type is kept as written. */
  readonly holdsNodes?: boolean;
}

export interface RecordNeeds {
  readonly fields: readonly FieldNeed[];
  /** A missing file counts as an empty one. */
  readonly fileOptional: boolean;
}

export const OVERRIDE_FIELDS: readonly FieldNeed[] = [
  { field: 'TREE_NODE', as: 'text', optional: false, holdsNodes: true },
  { field: 'ACERULEID', as: 'text', optional: true },
  { field: 'OPERATION', as: 'text', optional: true },
  { field: 'TREE_NAME', as: 'text', optional: true },
  { field: 'SET_ID', as: 'text', optional: true },
  { field: 'EFFDT', as: 'date', optional: true, fixedType: 'date' },
];

/** What a load reads from each record, by the record's name. A record that nothing reads is left out. */
export function fieldNeeds(model: BoundModel): Map<string, RecordNeeds> {
  const { dimensions, records, trees } = model.definition;
  const writable = new Set(records.filter(({ mode }) => mode === 'writable').map(({ name }) => name));
  const needs = new Map<string, RecordNeeds>();
  const add = (record: string, fields: readonly FieldNeed[], fileOptional: boolean): void => {
    const known = needs.get(record) ?? { fields: [], fileOptional: true };
    needs.set(record, {
      fields: [...known.fields, ...fields],
      fileOptional: writable.has(record) || (known.fileOptional && fileOptional),
    });
  };

  for (const { main, aggregates } of model.collections) {
    if (main) add(main.record, mappedFields(model, main, false), false);
    if (aggregates) add(aggregates.record, mappedFields(model, aggregates, true), true);
  }
  for (const { shape } of trees.flatMap(({ versions }) => versions)) {
    if (shape.form !== 'nodes') add(shape.record, treeFields(shape), false);
  }
  for (const { tree } of dimensions) {
    if (tree?.overrides !== undefined) add(tree.overrides, OVERRIDE_FIELDS, false);
  }
  return needs;
}

function mappedFields(model: BoundModel, mapping: RecordMapping, holdsNodes: boolean): FieldNeed[] {
  const names = [...mapping.dimensions.values()].map((field): FieldNeed => ({
    field,
    as: 'text',
    optional: false,
    holdsNodes,
  }));
  const values = [...mapping.cubes].map(([cube, field]): FieldNeed => {
    const { format } = model.cubes[cube];
    return { field, as: format === 'member' ? 'text' : format, optional: false };
  });
  return [...names, ...values];
}

function treeFields(shape: Exclude<TreeShape, { form: 'nodes' }>): FieldNeed[] {
  return shape.form === 'levels'
    ? shape.levels.map((field) => ({ field, as: 'text', optional: false }))
    : [shape.parent, shape.child].map((field) => ({ field, as: 'text', optional: false, holdsNodes: true }));
}
