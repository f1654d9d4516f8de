import { isPartName, PART_NAME_CURE, type DefinitionPath } from '#types';
import { BUILT_INS_BY_NAME } from '../built-ins/table.js';
import type { Draft } from './draft.js';

/** The sections of each namespace, with the word for one of their parts. */
const NAMESPACES = [
  [
    ['dimensions', 'a dimension'],
    ['cubes', 'a cube'],
    ['functions', 'a user function'],
  ],
  [['collections', 'a collection']],
  [['explicitSets', 'an explicit set']],
  [['organizers', 'an organizer']],
  [['records', 'a record']],
  [['trees', 'a tree']],
] as const;

/** Names fit the pattern, and are unique in their namespace. */
export function checkNames({ definition, catalog, problems }: Draft): void {
  const checkPattern = (path: DefinitionPath, name: string): void => {
    if (!isPartName(name) || name !== name.toUpperCase())
      problems.error(path, `Invalid name ${name}`, { suggestion: PART_NAME_CURE });
  };
  checkPattern(['name'], definition.name);
  for (const namespace of NAMESPACES) {
    const owners = new Map<string, string>();
    for (const [section, noun] of namespace) {
      for (const { name } of definition[section]) {
        checkPattern([section, name], name);
        if (owners.has(name)) problems.error([section, name], `${name} is already the name of ${owners.get(name)}`);
        else owners.set(name, noun);
      }
    }
  }
  for (const { name, parameters } of catalog.functions.values()) {
    if (parameters.length === 0 || !BUILT_INS_BY_NAME.has(name)) continue;
    problems.warn(['functions', name], `${name}(...) calls the built-in of that name, not this function`, {
      suggestion: 'rename it',
    });
  }
}
