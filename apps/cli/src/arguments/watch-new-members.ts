import { nearestName } from '#types';
import type { Instance } from '#engine';
import type { Entry } from './cell-arguments.js';

/**
 * Call it before the entries are made. Afterwards its result gives a warning for each member that they added: a misspelt
 * name would otherwise leave a what-if without effect, and without a word.
 */
export function watchNewMembers(instance: Instance, entries: readonly Entry[]): () => string[] {
  const { cubes, dimensions } = instance.model.definition;
  const named = new Set(
    entries.flatMap(({ cube, at }) => [
      ...Object.keys(at).map((dimension) => dimension.toUpperCase()),
      cubes.find(({ name }) => name === cube.toUpperCase())?.memberOf,
    ]),
  );
  const namesOf = (dimension: string): string[] => instance.members(dimension).map(({ name }) => name);
  const before = dimensions
    .filter(({ name }) => named.has(name))
    .map(({ name }) => ({ dimension: name, known: new Set(namesOf(name)) }));

  return () =>
    before.flatMap(({ dimension, known }) =>
      namesOf(dimension)
        .filter((name) => !known.has(name))
        .map((name) => {
          const nearest = nearestName(name, known);
          const guess = nearest === undefined ? '' : `; did you mean ${JSON.stringify(nearest)}?`;
          return `--set added the new member ${JSON.stringify(name)} to ${dimension}${guess}`;
        }),
    );
}
