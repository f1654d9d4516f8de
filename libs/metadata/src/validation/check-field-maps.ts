import { fieldKey, type DefinitionPath } from '#types';
import type { BoundCollection, BoundCube, RecordMapping } from '../binding/bound-model.js';
import { declaredType } from '../binding/field-types.js';
import type { Draft } from './draft.js';
import { didYouMean } from './problems.js';

/** In each record of a collection, every dimension has a field, no field has two parts, and types suit formats. */
export function checkFieldMaps(draft: Draft): void {
  for (const collection of draft.collections) {
    checkFieldMap(draft, collection, 'fields', collection.main);
    checkFieldMap(draft, collection, 'aggregateFields', collection.aggregates);
  }
}

function checkFieldMap(
  draft: Draft,
  collection: BoundCollection,
  key: 'fields' | 'aggregateFields',
  mapping: RecordMapping | null,
): void {
  const { definition, cubes, problems } = draft;
  const path = ['collections', collection.name, key];
  const dimensionNames = collection.dimensions.map((index) => definition.dimensions[index].name);
  const parts = new Set([...dimensionNames, ...collection.definition.cubes]);
  for (const [part, field] of Object.entries(collection.definition[key])) {
    if (!parts.has(part)) {
      problems.error([...path, part], `${part} is not a cube or a dimension of ${collection.name}`, {
        suggestion: didYouMean(part, parts),
      });
    } else if (mapping && field === null && dimensionNames.includes(part)) {
      problems.error([...path, part], `The dimension ${part} needs a field`);
    }
  }
  if (!mapping) return;

  const owners = new Map<string, string>();
  const claim = (part: string, field: string): void => {
    const owner = owners.get(fieldKey(field));
    if (owner) problems.error([...path, part], `The field ${field} is mapped to both ${owner} and ${part}`);
    if (fieldKey(field) === 'PROBINST')
      problems.error([...path, part], 'The field PROBINST names the instance, and cannot be mapped');
    owners.set(fieldKey(field), owner ?? part);
  };
  for (const [index, field] of mapping.dimensions) claim(definition.dimensions[index].name, field);
  for (const [index, field] of mapping.cubes) {
    claim(cubes[index].name, field);
    checkType(draft, [...path, cubes[index].name], cubes[index], mapping.record, field);
  }
}

function checkType(
  { catalog, problems }: Draft,
  path: DefinitionPath,
  { name, format }: BoundCube,
  record: string,
  field: string,
): void {
  const type = declaredType(catalog.records.get(record), field);
  if (type === undefined || type === format || format === 'text' || format === 'member') return;
  if (type === 'text')
    problems.warn(path, `The text field ${field} feeds the ${format} cube ${name}, and may not convert`);
  else problems.error(path, `The ${type} field ${field} cannot feed the ${format} cube ${name}`);
}
