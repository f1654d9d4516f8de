import { reaches } from '../binding/visit-rule.js';
import type { Draft } from './draft.js';

/** A virtual cube stores nothing, so it needs a formula and can neither keep a value nor be saved. */
export function checkVirtualCubes({ cubes, collections, problems }: Draft): void {
  for (const { name, virtual, rule } of cubes) {
    if (!virtual) continue;
    if (!rule) problems.error(['cubes', name, 'virtual'], `The virtual cube ${name} needs a rule`);
    else if (reaches(rule, 'input', 'self')) {
      problems.error(
        ['cubes', name, 'rule'],
        `The virtual cube ${name} cannot reach INPUT or SELF, since it stores nothing`,
      );
    }
  }
  for (const { name, definition, main, cubes: held } of collections) {
    for (const cube of main ? held.map((index) => cubes[index]) : []) {
      if (!cube.virtual) continue;
      const path = ['collections', name, 'cubes', definition.cubes.indexOf(cube.name)];
      problems.error(path, `The virtual cube ${cube.name} cannot be in ${name}, which has a record`);
    }
  }
}
