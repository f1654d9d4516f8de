import { CHOICES, type Balance, type CubeFormat, type DefinitionPath } from '#types';
import type { BoundCube } from '../binding/bound-model.js';
import type { Draft } from './draft.js';
import { checkRole } from './role-fault.js';

const BALANCES: Readonly<Record<CubeFormat, readonly Balance[]>> = {
  number: CHOICES.balance,
  date: CHOICES.balance,
  member: ['first', 'last', 'min', 'max'],
  text: ['first', 'last'],
};

/** A cube's `overrides` and `aggregate`. */
export function checkAggregation(draft: Draft): void {
  const { problems } = draft;
  for (const cube of draft.cubes) {
    const { name, format, definition } = cube;
    for (const [dimension, override] of Object.entries(definition.overrides)) {
      const path = ['cubes', name, 'overrides', dimension];
      checkAttached(draft, path, cube, dimension);
      checkRole(draft, path, override, 'override');
      if (cube.aggregate !== 'none') continue;
      problems.warn(path, `The override ${override} never runs, since ${name} calculates no aggregates`, {
        suggestion: 'add aggregate: sum',
      });
    }

    const path = ['cubes', name, 'aggregate'];
    if (cube.aggregate === 'rule' && !cube.rule) problems.error(path, `${name} has aggregate: rule, but no rule`);
    for (const [dimension, balance] of typeof definition.aggregate === 'object'
      ? Object.entries(definition.aggregate)
      : []) {
      checkAttached(draft, [...path, dimension], cube, dimension);
      if (BALANCES[format].includes(balance)) continue;
      problems.error([...path, dimension], `The ${format} cube ${name} has no ${balance}`, {
        suggestion: 'use first or last',
      });
    }
  }
}

function checkAttached({ catalog, problems }: Draft, path: DefinitionPath, cube: BoundCube, dimension: string): void {
  if (
    problems.exists(path, 'dimension', dimension, catalog.dimensions) &&
    !cube.definition.dimensions.includes(dimension)
  ) {
    problems.error(path, `${cube.name} does not have the dimension ${dimension}`);
  }
}
