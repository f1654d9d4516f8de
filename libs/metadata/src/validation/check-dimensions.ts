import type { Draft } from './draft.js';
import { checkRole } from './role-fault.js';

/** A dimension's override, access function and label. */
export function checkDimensions(draft: Draft): void {
  const { definition, catalog, problems } = draft;
  for (const [index, { name, override, access, label }] of definition.dimensions.entries()) {
    if (override !== undefined) checkRole(draft, ['dimensions', name, 'override'], override, 'override');
    if (access !== undefined) checkRole(draft, ['dimensions', name, 'access'], access, 'filter');

    const path = ['dimensions', name, 'label'];
    if (label === undefined || !problems.exists(path, 'cube', label, catalog.cubes)) continue;
    const cube = catalog.cubes.get(label);
    if (cube?.format !== 'text' || cube.dimensions.length !== 1 || cube.dimensions[0] !== index) {
      problems.error(path, `The label ${label} must be a text cube over ${name} alone`);
    }
  }
}
