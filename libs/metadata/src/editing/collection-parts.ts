import type { CollectionDefinition, ModelDefinition } from '#types';

/** Those of its cubes and its own, in the model's order. */
export function collectionDimensions(definition: ModelDefinition, collection: CollectionDefinition): string[] {
  const names = new Set(collection.cubes);
  const cubes = definition.cubes.filter(({ name }) => names.has(name));
  const held = new Set([...collection.dimensions, ...cubes.flatMap(({ dimensions }) => dimensions)]);
  return definition.dimensions.map(({ name }) => name).filter((name) => held.has(name));
}

export function collectionParts(definition: ModelDefinition, collection: CollectionDefinition): string[] {
  return [...collectionDimensions(definition, collection), ...collection.cubes];
}

/** A part that is not listed maps to the field of its own name. */
export function fieldOf(fields: CollectionDefinition['fields'], part: string): string | null {
  return Object.hasOwn(fields, part) ? fields[part] : part;
}

/** Takes away what cubes and collections say of the parts that have just left them. */
export function withoutDeparted(before: ModelDefinition, after: ModelDefinition): ModelDefinition {
  const without = <T>(all: Record<string, T>, gone: string[]): Record<string, T> =>
    Object.fromEntries(Object.entries(all).filter(([name]) => !gone.includes(name)));
  const earlierCubes = new Map(before.cubes.map((cube) => [cube.name, cube]));

  const cubes = after.cubes.map((cube) => {
    const gone = earlierCubes.get(cube.name)?.dimensions.filter((name) => !cube.dimensions.includes(name)) ?? [];
    if (gone.length === 0) return cube;
    const { aggregate: earlier, ...rest } = cube;
    const aggregate = typeof earlier === 'object' ? without(earlier, gone) : earlier;
    const hasAggregate = typeof aggregate === 'string' || Object.keys(aggregate ?? {}).length > 0;
    return { ...rest, overrides: without(cube.overrides, gone), ...(hasAggregate && { aggregate }) };
  });
  const collections = after.collections.map((collection) => {
    const earlier = before.collections.find(({ name }) => name === collection.name) ?? collection;
    const held = collectionParts(after, collection);
    const gone = collectionParts(before, earlier).filter((name) => !held.includes(name));
    if (gone.length === 0) return collection;
    const maps = (['fields', 'aggregateFields', 'persist', 'filters', 'sort'] as const).map(
      (key) => [key, without<unknown>(collection[key], gone)] as const,
    );
    return { ...collection, ...Object.fromEntries(maps) };
  });
  return { ...after, cubes, collections };
}
