import {
  fieldKey,
  parseDay,
  type FieldType,
  type ModelDefinition,
  type RecordDefinition,
  type TreeAttachment,
  type TreeVersion,
} from '#types';
import type { BoundCollection } from './bound-model.js';
import type { Catalog } from './catalog.js';

/** The type that the record's `types` gives a field, if any. */
export function declaredType(record: RecordDefinition | undefined, field: string): FieldType | undefined {
  return record?.types.find((entry) => fieldKey(entry.field) === fieldKey(field))?.type;
}

/** The versions of the attached tree that fit the attachment's `setId` and `effectiveDate`. */
export function versionsOf({ trees }: ModelDefinition, { name, setId, effectiveDate }: TreeAttachment): TreeVersion[] {
  const versions = trees.find((tree) => tree.name === name)?.versions ?? [];
  const dayOf = (date: string = ''): number | string => parseDay(date) ?? date;
  return versions
    .filter((version) => setId === undefined || (version.setId ?? '') === setId)
    .filter((version) => effectiveDate === undefined || dayOf(version.effectiveDate) === dayOf(effectiveDate));
}

/** The first type that is declared for a field which feeds the dimension: in a main record, else in its tree's. */
export function fieldTypeOf(dimension: number, collections: readonly BoundCollection[], catalog: Catalog): FieldType {
  const { definition, records } = catalog;
  for (const { main } of collections) {
    const field = main?.dimensions.get(dimension);
    const type = main && field !== undefined && declaredType(records.get(main.record), field);
    if (type) return type;
  }
  const { tree } = definition.dimensions[dimension];
  for (const { shape } of tree ? versionsOf(definition, tree) : []) {
    if (shape.form === 'nodes') continue;
    const type = declaredType(
      records.get(shape.record),
      shape.form === 'links' ? shape.child : (shape.levels.at(-1) ?? ''),
    );
    if (type) return type;
  }
  return 'text';
}
