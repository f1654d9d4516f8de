import { checkList } from './check-list.js';
import type { Draft } from './draft.js';

/** A set is not empty, and no earlier set equals it or lies within it: that one would always be chosen instead. */
export function checkExplicitSets({ definition: { explicitSets }, catalog, problems }: Draft): void {
  for (const [index, { name, dimensions }] of explicitSets.entries()) {
    const path = ['explicitSets', name];
    checkList(problems, path, 'dimension', dimensions, catalog.dimensions);
    if (dimensions.length === 0) problems.error(path, `The explicit set ${name} has no dimensions`);

    for (const earlier of explicitSets.slice(0, index)) {
      if (earlier.dimensions.length === 0 || !earlier.dimensions.every((held) => dimensions.includes(held))) continue;
      if (dimensions.every((held) => earlier.dimensions.includes(held))) {
        problems.error(path, `The explicit set ${name} has the same dimensions as ${earlier.name}`);
      } else {
        const message = `The explicit set ${earlier.name} comes before its superset ${name}`;
        problems.error(['explicitSets', earlier.name], message, { suggestion: `move it below ${name}` });
      }
    }
  }
}
