import type { CubeDefinition, ModelDefinition } from '#types';
import type { Cube } from '../grid/outline.js';
import { usablePattern, type Format } from '../grid/values/show-value.js';
import { namesOf } from './definition.js';

/** A cube of the definition, in the form in which the API lists it. */
export function outlineOf(model: ModelDefinition, cube: CubeDefinition): Cube {
  return {
    name: cube.name,
    description: cube.description ?? null,
    dimensions: namesOf(model.dimensions).filter((name) => cube.dimensions.includes(name)),
    ...formatOf(cube),
    memberOf: cube.memberOf ?? null,
    calculated: Boolean(cube.rule?.trim()),
  };
}

/** How its values are shown and typed. A cube that is not known has plain numbers. */
export function formatOf(cube: CubeDefinition | undefined): Format {
  return { format: (cube?.format ?? 'number').toUpperCase() as Cube['format'], display: usablePattern(cube?.display) };
}
