import type { CubeDefinition } from '#types';
import type { Problems } from '../validation/problems.js';
import { bindFormula } from './bind-formula.js';
import type { BoundCube, BoundModel } from './bound-model.js';
import { outlineOf, type Catalog } from './catalog.js';
import { explicitSetsOf } from './explicit-sets-of.js';
import { firstValueOf } from './first-value.js';
import type { Linker } from './linker.js';
import { RuleReport } from './rule-report.js';

export function bindCube(
  definition: CubeDefinition,
  index: number,
  sets: BoundModel['explicitSets'],
  linker: Linker,
  problems: Problems,
): BoundCube {
  const { dimensions } = linker.catalog;
  const outline = outlineOf(definition, index, dimensions);
  const { aggregate = definition.format === 'number' ? 'sum' : 'none' } = definition;
  const report = new RuleReport(problems, ['cubes', definition.name, 'rule']);
  return {
    ...outline,
    definition,
    rule: bindFormula(definition.rule ?? '', outline, linker, report),
    virtual: definition.virtual,
    aggregate: typeof aggregate === 'string' ? aggregate : 'sum',
    balances: byDimension(typeof aggregate === 'string' ? {} : aggregate, dimensions),
    overrides: byDimension(definition.overrides, dimensions),
    explicitSets: explicitSetsOf(outline.dimensions, sets),
    firstValue: firstValueOf(definition) ?? null,
  };
}

function byDimension<Setting>(
  settings: Record<string, Setting>,
  dimensions: Catalog['dimensions'],
): Map<number, Setting> {
  const map = new Map<number, Setting>();
  for (const [name, setting] of Object.entries(settings)) {
    const dimension = dimensions.get(name);
    if (dimension !== undefined) map.set(dimension, setting);
  }
  return map;
}
