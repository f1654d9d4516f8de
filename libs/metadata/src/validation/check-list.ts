import type { DefinitionPath } from '#types';
import type { Problems } from './problems.js';

/** Each name in a list of parts exists, and stands there once. */
export function checkList(
  problems: Problems,
  path: DefinitionPath,
  noun: string,
  names: readonly string[],
  known: ReadonlyMap<string, unknown>,
): void {
  const seen = new Set<string>();
  for (const [index, name] of names.entries()) {
    if (seen.has(name)) problems.error([...path, index], `${path[1]} lists the ${noun} ${name} twice`);
    else problems.exists([...path, index], noun, name, known);
    seen.add(name);
  }
}
