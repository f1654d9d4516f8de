import type { Draft } from './draft.js';

/** ACE's limits on size. Cubewright does not have them, so passing one is only a warning. */
export function checkSizes({ definition, problems }: Draft): void {
  if (definition.dimensions.length > 99) {
    problems.warn(['dimensions'], `The model has ${definition.dimensions.length} dimensions; ACE allows 99`);
  }
  for (const { name, dimensions } of definition.cubes) {
    const path = ['cubes', name, 'dimensions'];
    if (dimensions.length > 31) problems.warn(path, `${name} has ${dimensions.length} dimensions; ACE allows 31`);
    const { length } = dimensions.join('');
    if (length > 256)
      problems.warn(path, `The names of ${name}'s dimensions have ${length} characters; ACE allows 256`);
  }
  for (const { name, members } of definition.dimensions) {
    const index = members.findIndex((member) => [...member].length > 30);
    if (index < 0) continue;
    problems.warn(
      ['dimensions', name, 'members', index],
      `The member name ${members[index]} is longer than the 30 characters that ACE allows`,
    );
  }
}
