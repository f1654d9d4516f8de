import { CubewrightError } from '#types';
import type { BoundCube, BoundModel } from '../binding/bound-model.js';
import { reaches } from '../binding/visit-rule.js';
import { didYouMean } from '../validation/problems.js';
import { cubesRead } from './cubes-read.js';

/** For each dimension, the user functions that its tree's override record names. They are known only after a load. */
export type MemberOverrides = ReadonlyMap<number, readonly string[] | ReadonlySet<string>>;

/** The cubes that these depend on, in the model's order. `inputs` are those among `all` that take entries. */
export function causes(
  model: BoundModel,
  cubeNames: readonly string[],
  extent: 'direct' | 'all' | 'inputs',
  memberOverrides: MemberOverrides = new Map(),
): string[] {
  const causesOf = (cube: number): number[] => directCauses(model, model.cubes[cube], memberOverrides);
  const found = follow(model, cubeNames, causesOf, extent !== 'direct');
  return found.filter(({ rule }) => extent !== 'inputs' || !rule || reaches(rule, 'input')).map(({ name }) => name);
}

/** The cubes that depend on these, in the model's order. */
export function effects(
  model: BoundModel,
  cubeNames: readonly string[],
  extent: 'direct' | 'all',
  memberOverrides: MemberOverrides = new Map(),
): string[] {
  const readers = model.cubes.map((): number[] => []);
  for (const cube of model.cubes) {
    for (const cause of directCauses(model, cube, memberOverrides)) readers[cause].push(cube.index);
  }
  return follow(model, cubeNames, (cube) => readers[cube], extent === 'all').map(({ name }) => name);
}

function directCauses(model: BoundModel, cube: BoundCube, memberOverrides: MemberOverrides): number[] {
  const overrides = (cube.aggregate === 'none' ? [] : cube.dimensions).flatMap((dimension) => {
    const own = cube.overrides.get(dimension);
    return (
      own ?? [...(memberOverrides.get(dimension) ?? []), model.dimensions[dimension].definition.override ?? []].flat()
    );
  });
  return [cube.rule, ...overrides.map((name) => model.bindOverride(name, cube))].flatMap(cubesRead);
}

function follow(
  model: BoundModel,
  names: readonly string[],
  next: (cube: number) => number[],
  onward: boolean,
): BoundCube[] {
  const found = new Set(names.flatMap((name) => next(indexOf(model, name))));
  if (onward) for (const cube of found) next(cube).forEach((further) => found.add(further));
  return model.cubes.filter(({ index }) => found.has(index));
}

function indexOf({ cubes }: BoundModel, name: string): number {
  const index = cubes.findIndex((cube) => cube.name === name.toUpperCase());
  if (index >= 0) return index;
  const suggestion = didYouMean(
    name,
    cubes.map((cube) => cube.name),
  );
  throw new CubewrightError('NOT_FOUND', `Unknown cube ${name}${suggestion ? `: ${suggestion}` : ''}`);
}
