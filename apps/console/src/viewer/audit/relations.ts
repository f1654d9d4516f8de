import { causes, circularSystem, effects, stronglyConnected, type BoundModel } from '#metadata';

export const RELATIONS = {
  'Direct causes': (model, cubes) => causes(model, cubes, 'direct'),
  'All causes': (model, cubes) => causes(model, cubes, 'all'),
  'All inputs': (model, cubes) => causes(model, cubes, 'inputs'),
  'Direct effects': (model, cubes) => effects(model, cubes, 'direct'),
  'All effects': (model, cubes) => effects(model, cubes, 'all'),
  'Circular system': circularSystem,
} satisfies Record<string, (model: BoundModel, cubes: string[]) => string[]>;

export type Relation = keyof typeof RELATIONS;

export interface Link {
  cause: string;
  effect: string;
  /** False where it leads through cubes that are not drawn. */
  direct: boolean;
}

/** The arrows among the subjects and their related cubes. */
export function linksOf(model: BoundModel, subjects: string[], related: string[], relation: Relation): Link[] {
  const drawn = new Set([...subjects, ...related]);
  return [...drawn].flatMap((effect) => {
    const direct = causes(model, [effect], 'direct');
    const isOfSubject = relation === 'All inputs' && subjects.includes(effect);
    const all = new Set([...direct, ...(isOfSubject ? causes(model, [effect], 'inputs') : [])]);
    return [...all]
      .filter((cause) => drawn.has(cause))
      .map((cause) => ({ cause, effect, direct: direct.includes(cause) }));
  });
}

/** Each group of cubes that lie on cycles with one another. */
export function circularSystems(model: BoundModel): string[][] {
  const indexes = new Map(model.cubes.map(({ name, index }) => [name, index]));
  const edges = model.cubes.map(({ name }) => causes(model, [name], 'direct').map((cause) => indexes.get(cause)!));
  return stronglyConnected(edges.length, (cube) => edges[cube])
    .filter(([first, ...rest]) => rest.length > 0 || edges[first].includes(first))
    .map((cubes) => cubes.map((cube) => model.cubes[cube].name));
}
