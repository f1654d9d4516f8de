import { fieldKey, type ColumnLayout, type RecordDefinition, type RecordLayout } from '#types';
import type { BoundModel } from '../binding/bound-model.js';
import { declaredType } from '../binding/field-types.js';
import { fieldNeeds, OVERRIDE_FIELDS, type FieldNeed } from './field-needs.js';

/**
 * Every record as typed columns, in synchronization order. One that nothing reads has the fields of an override record,
 * which is the only use that an instance can find for it.
 */
export function recordLayouts(model: BoundModel): RecordLayout[] {
  const needs = fieldNeeds(model);
  const mappings = model.collections.flatMap(({ main, aggregates }) => [main ?? [], aggregates ?? []].flat());
  return model.definition.records.map((definition) => {
    const { name: record, mode, scenarioManaged, source, table, query } = definition;
    const [keys = [], ...otherKeys] = mappings
      .filter((mapping) => mapping.record === record)
      .map(({ dimensions }) => [...dimensions.values()].map(fieldKey));
    return {
      ...{ record, mode, scenarioManaged, source, table, query },
      columns: columnsOf(definition, needs.get(record)?.fields ?? OVERRIDE_FIELDS),
      keys: keys.filter((key) => otherKeys.every((others) => others.includes(key))),
    };
  });
}

function columnsOf(record: RecordDefinition, needs: readonly FieldNeed[]): ColumnLayout[] {
  const columns: ColumnLayout[] = [];
  for (const need of needs) {
    const field = fieldKey(need.field);
    const uses = needs.filter((other) => fieldKey(other.field) === field && other.as === need.as);
    const typeOfNames = uses.some(({ holdsNodes }) => holdsNodes)
      ? 'text'
      : (uses.find(({ fixedType }) => fixedType)?.fixedType ?? declaredType(record, field) ?? 'text');
    const type = need.as === 'text' ? typeOfNames : need.as;
    const known = columns.find((column) => column.field === field && column.type === type);
    if (!known) columns.push({ field, type, ways: [need.as], optional: need.optional });
    else
      Object.assign(known, { ways: [...new Set([...known.ways, need.as])], optional: known.optional && need.optional });
  }
  return columns;
}
