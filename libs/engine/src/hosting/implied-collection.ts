import { type BoundCollection, type BoundModel, explicitSetsOf } from '#metadata';
import { part } from '../instance/names.js';

const IMPLIED = /^CUBES\((.*)\)$/;

/** `CUBES(A,B)` stands for a collection of just those cubes, so that any cube can be seen in a grid. Else `null`. */
export function impliedCollection(model: BoundModel, name: string): BoundCollection | null {
  const listed = IMPLIED.exec(name)?.[1];
  if (listed === undefined) return null;
  const known = new Map(model.cubes.map((cube) => [cube.name, cube]));
  const cubes = [...new Set(listed.split(',').map((cube) => part(known, 'cube', cube.trim())))];
  const dimensions = [...new Set(cubes.flatMap((cube) => cube.dimensions))].sort((a, b) => a - b);
  return {
    name,
    definition: {
      ...{ name, cubes: cubes.map((cube) => cube.name), dimensions: [], intermediate: true, duplicates: 'error' },
      ...{ fields: {}, aggregateFields: {}, persist: {}, filters: {}, sort: {} },
    },
    cubes: cubes.map(({ index }) => index),
    dimensions,
    explicitSets: explicitSetsOf(dimensions, model.explicitSets),
    main: null,
    aggregates: null,
  };
}
