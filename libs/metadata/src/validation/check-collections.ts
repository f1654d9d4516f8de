import type { DefinitionPath } from '#types';
import type { BoundCollection } from '../binding/bound-model.js';
import { checkList } from './check-list.js';
import type { Draft } from './draft.js';
import { checkRole } from './role-fault.js';

const MOST_SORT_KEYS = 3;

/** A collection's parts, and its settings for each dimension. */
export function checkCollections(draft: Draft): void {
  const { catalog, problems } = draft;
  for (const collection of draft.collections) {
    const { name, cubes, dimensions, filters, sort, persist, aggregateRecord } = collection.definition;
    const path = ['collections', name];
    checkList(problems, [...path, 'cubes'], 'cube', cubes, catalog.cubes);
    checkList(problems, [...path, 'dimensions'], 'dimension', dimensions, catalog.dimensions);

    for (const [dimension, filter] of Object.entries(filters)) {
      checkHeld(draft, [...path, 'filters', dimension], collection, dimension);
      checkRole(draft, [...path, 'filters', dimension], filter, 'filter');
    }
    for (const [dimension, order] of Object.entries(sort)) {
      const at = [...path, 'sort', dimension];
      checkHeld(draft, at, collection, dimension);
      const keys = order.by === 'keys' ? order.keys : [];
      keys.forEach(({ cube }, index) => problems.exists([...at, index], 'cube', cube, catalog.cubes));
      if (keys.length > MOST_SORT_KEYS) {
        problems.error([...at, MOST_SORT_KEYS], `A sort has at most ${MOST_SORT_KEYS} keys, not ${keys.length}`);
      }
    }
    for (const [dimension, setting] of Object.entries(persist)) {
      checkHeld(draft, [...path, 'persist', dimension], collection, dimension);
      if (setting === 'none' || aggregateRecord !== undefined) continue;
      problems.warn([...path, 'persist', dimension], `${name} has no aggregateRecord in which to save aggregates`);
    }
  }
}

function checkHeld(
  { catalog, problems }: Draft,
  path: DefinitionPath,
  collection: BoundCollection,
  name: string,
): void {
  if (!problems.exists(path, 'dimension', name, catalog.dimensions)) return;
  // An unknown cube, which is reported already, might have brought the dimension.
  if (!collection.definition.cubes.every((cube) => catalog.cubes.has(cube))) return;
  if (!collection.dimensions.some((dimension) => dimension === catalog.dimensions.get(name))) {
    problems.error(path, `The collection ${collection.name} does not have the dimension ${name}`);
  }
}
