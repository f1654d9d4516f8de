import type { CollectionDefinition, Part } from '#types';
import type { BoundCollection, BoundModel, RecordMapping } from './bound-model.js';
import { indexesOf, type Catalog } from './catalog.js';
import { explicitSetsOf } from './explicit-sets-of.js';

export function bindCollection(
  definition: CollectionDefinition,
  sets: BoundModel['explicitSets'],
  catalog: Catalog,
): BoundCollection {
  const outlines = [...new Set(definition.cubes)].flatMap((name) => catalog.cubes.get(name) ?? []);
  const cubes = outlines.map(({ index }) => index);
  const all = [...indexesOf(definition.dimensions, catalog.dimensions), ...outlines.flatMap((cube) => cube.dimensions)];
  const dimensions = [...new Set(all)].sort((a, b) => a - b);

  const mapping = (record: string | undefined, fields: CollectionDefinition['fields']): RecordMapping | null => {
    if (record === undefined) return null;
    return {
      record,
      dimensions: fieldsOf(dimensions, catalog.definition.dimensions, fields),
      cubes: fieldsOf(cubes, catalog.definition.cubes, fields),
    };
  };
  return {
    name: definition.name,
    definition,
    cubes,
    dimensions,
    explicitSets: explicitSetsOf(dimensions, sets),
    main: mapping(definition.record, definition.fields),
    aggregates: mapping(definition.aggregateRecord, definition.aggregateFields),
  };
}

function fieldsOf(
  indexes: number[],
  parts: readonly Part[],
  fields: CollectionDefinition['fields'],
): Map<number, string> {
  const map = new Map<number, string>();
  for (const index of indexes) {
    const { name } = parts[index];
    const field = Object.hasOwn(fields, name) ? fields[name] : name;
    if (field !== null) map.set(index, field);
  }
  return map;
}
