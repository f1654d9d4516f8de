import { byName } from '../binding/catalog.js';
import { cyclicComponents, describeCycle } from '../graph/cycles.js';
import type { Draft } from './draft.js';

/** An organizer holds parts that exist, and never itself. */
export function checkOrganizers({ definition, catalog, problems }: Draft): void {
  const { organizers } = definition;
  const indexes = new Map(organizers.map(({ name }, index) => [name, index]));
  const lists = [
    ['cubes', 'cube', catalog.cubes],
    ['dimensions', 'dimension', catalog.dimensions],
    ['functions', 'user function', catalog.functions],
    ['collections', 'collection', byName(definition.collections)],
    ['organizers', 'organizer', indexes],
  ] as const;
  for (const organizer of organizers) {
    for (const [key, noun, known] of lists) {
      organizer[key].forEach((name, index) =>
        problems.exists(['organizers', organizer.name, key, index], noun, name, known),
      );
    }
  }

  const edges = organizers.map((organizer) => organizer.organizers.flatMap((name) => indexes.get(name) ?? []));
  for (const component of cyclicComponents(edges)) {
    const { name } = organizers[component[0]];
    const cycle = describeCycle(edges, component, component[0], organizers);
    problems.error(['organizers', name, 'organizers'], `The organizer ${name} contains itself: ${cycle}`);
  }
}
