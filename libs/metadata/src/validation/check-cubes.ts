import type { BoundCube } from '../binding/bound-model.js';
import { firstValueOf } from '../binding/first-value.js';
import { reaches } from '../binding/visit-rule.js';
import { checkList } from './check-list.js';
import type { Draft } from './draft.js';

/** A cube's dimensions, format and first value. */
export function checkCubes(draft: Draft): void {
  for (const cube of draft.cubes) {
    const path = ['cubes', cube.name, 'dimensions'];
    checkList(draft.problems, path, 'dimension', cube.definition.dimensions, draft.catalog.dimensions);
    checkFormat(draft, cube);
    checkValue(draft, cube);
  }
}

function checkFormat({ catalog, problems }: Draft, { definition }: BoundCube): void {
  const { name, format, memberOf, dimensions } = definition;
  const path = ['cubes', name];
  if (format !== 'member') {
    if (memberOf === undefined) return;
    problems.error([...path, 'memberOf'], `${name} has memberOf, but its format is ${format}`, {
      suggestion: 'add format: member',
    });
    return;
  }
  if (memberOf !== undefined) problems.exists([...path, 'memberOf'], 'dimension', memberOf, catalog.dimensions);
  else
    problems.error([...path, 'format'], `The member cube ${name} has no target dimension`, {
      suggestion: 'add memberOf: DIMENSION',
    });
  if (dimensions.length === 0) problems.error(path, `The member cube ${name} needs at least one dimension`);
}

function checkValue({ problems }: Draft, { name, definition, rule }: BoundCube): void {
  const value = firstValueOf(definition);
  if (value === null) return;
  const path = ['cubes', name, 'value'];
  if (definition.dimensions.length > 0) {
    problems.error(path, `${name} has dimensions, so it cannot have a value`, {
      suggestion: 'load its cells from a record',
    });
  } else if (rule && !reaches(rule, 'input', 'self')) {
    problems.error(path, `${name} has a rule that would always replace its value`, {
      suggestion: 'remove one of the two',
    });
  } else if (value === undefined) {
    const suggestion =
      definition.format === 'date' ? 'write it as YYYY-MM-DD' : 'write it like 1234.5 or 12%, or set the format';
    problems.error(path, `The value ${definition.value} of ${name} is not a ${definition.format}`, { suggestion });
  }
}
