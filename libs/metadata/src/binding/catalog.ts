import type { Limits, ModelDefinition, Part, RecordDefinition } from '#types';
import type { CubeOutline } from './operand.js';
import type { UserFunction } from './user-function.js';

/** The parts of a model by name. Of two with one name, which is reported as an error, it holds the first. */
export interface Catalog {
  readonly definition: ModelDefinition;
  readonly limits: Limits;
  readonly dimensions: ReadonlyMap<string, number>;
  readonly cubes: ReadonlyMap<string, CubeOutline>;
  readonly functions: ReadonlyMap<string, UserFunction>;
  readonly records: ReadonlyMap<string, RecordDefinition>;
}

export function catalogOf(definition: ModelDefinition, limits: Limits, functions: readonly UserFunction[]): Catalog {
  const dimensions = new Map(definition.dimensions.map(({ name }, index) => [name, index] as const).reverse());
  const cubes = definition.cubes.map((cube, index) => outlineOf(cube, index, dimensions));
  return {
    definition,
    limits,
    dimensions,
    cubes: byName(cubes),
    functions: byName(functions),
    records: byName(definition.records),
  };
}

export function outlineOf(
  { name, format, memberOf, dimensions: names }: ModelDefinition['cubes'][number],
  index: number,
  dimensions: Catalog['dimensions'],
): CubeOutline {
  const target = format === 'member' && memberOf !== undefined ? dimensions.get(memberOf) : undefined;
  return { index, name, format, memberOf: target ?? null, dimensions: indexesOf(names, dimensions) };
}

/** The distinct dimensions among `names`, ascending. Unknown names are left to validation. */
export function indexesOf(names: readonly string[], dimensions: Catalog['dimensions']): number[] {
  return [...new Set(names)].flatMap((name) => dimensions.get(name) ?? []).sort((a, b) => a - b);
}

export function byName<Named extends Pick<Part, 'name'>>(parts: readonly Named[]): Map<string, Named> {
  const map = new Map<string, Named>();
  for (const part of parts) if (!map.has(part.name)) map.set(part.name, part);
  return map;
}
