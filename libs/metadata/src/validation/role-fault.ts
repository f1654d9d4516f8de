import type { DefinitionPath } from '#types';
import type { Catalog } from '../binding/catalog.js';
import { requiredCount } from '../binding/user-function.js';
import type { Draft } from './draft.js';

/** An access function is a filter. */
export type Role = 'override' | 'filter';

/** Why a user function cannot serve in this role, or `null`. */
export function roleFault(name: string, role: Role, { functions }: Catalog): string | null {
  const source = functions.get(name.toUpperCase());
  if (!source) return `Unknown user function ${name}`;
  const refusal = `${source.name} cannot be ${role === 'filter' ? 'a filter' : 'an override'}`;
  if (requiredCount(source) > 0) return `${refusal}, since it has required arguments`;
  return role === 'override' && source.reach.usesUser
    ? `${refusal}, since it reaches OPRID and all users share a cell`
    : null;
}

/** Reports a setting that names a function which is missing or cannot serve. */
export function checkRole({ catalog, problems }: Draft, path: DefinitionPath, name: string, role: Role): void {
  if (!problems.exists(path, 'user function', name.toUpperCase(), catalog.functions)) return;
  const fault = roleFault(name, role, catalog);
  if (fault) problems.error(path, fault);
}
