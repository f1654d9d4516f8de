import { placeInText } from '#parser';
import { DEFAULT_LIMITS, type Limits, type Locate, type ModelDefinition } from '#types';
import { CHECKS } from '../validation/checks.js';
import { Problems } from '../validation/problems.js';
import { roleFault } from '../validation/role-fault.js';
import { BLANK } from '../values/value.js';
import { AttachedFunctions } from './attached-functions.js';
import { bindCollection } from './bind-collection.js';
import { bindCube } from './bind-cube.js';
import { bindFormula } from './bind-formula.js';
import type { BoundModel } from './bound-model.js';
import { catalogOf, indexesOf } from './catalog.js';
import { fieldTypeOf } from './field-types.js';
import { constant } from './forms.js';
import { Linker } from './linker.js';
import { locateByPath } from './locate-by-path.js';
import { RuleReport } from './rule-report.js';
import { surveyFunctions } from './survey-functions.js';
import { readFunction } from './user-function.js';

export interface BindOptions {
  locate?: Locate;
  limits?: Partial<Limits>;
}

/** Validates a model and resolves its names. An invalid one is refused with all its problems. */
export function bindModel(definition: ModelDefinition, options: BindOptions = {}): BoundModel {
  const { locate = locateByPath(definition) } = options;
  const chosen = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
  const limits: Limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(chosen) };
  const problems = new Problems(locate);

  const functions = definition.functions.map((source) => readFunction(source, limits, problems));
  const catalog = catalogOf(definition, limits, functions);
  const linker = new Linker(catalog);
  surveyFunctions(functions, linker);
  const explicitSets = definition.explicitSets.map((set) => indexesOf(set.dimensions, catalog.dimensions));
  const cubes = definition.cubes.map((cube, index) => bindCube(cube, index, explicitSets, linker, problems));
  const collections = definition.collections.map((collection) => bindCollection(collection, explicitSets, catalog));
  for (const check of CHECKS) check({ definition, catalog, cubes, collections, problems });
  problems.refuseIfInvalid();

  // Binding these now lists the members that they name through `$` arguments.
  const attached = new AttachedFunctions(linker);
  for (const name of attachedNames(definition)) attached.bind(name, 'filter', null, problems);
  problems.refuseIfInvalid();

  return {
    definition,
    locate,
    limits,
    warnings: problems.diagnostics,
    dimensions: definition.dimensions.map((dimension, index) => ({
      index,
      name: dimension.name,
      definition: dimension,
      fieldType: fieldTypeOf(index, collections, catalog),
    })),
    cubes,
    collections,
    explicitSets,
    memberReferences: linker.mentions,
    positionTests: linker.positionTests,
    overrideFault: (name) => roleFault(name, 'override', catalog),
    bindOverride: (name, home) => {
      if (catalog.functions.get(name.toUpperCase())?.body === null) return null;
      return orRefuse(locate, (found) => attached.bind(name, 'override', home, found));
    },
    bindFilter: (name) => orRefuse(locate, (found) => attached.bind(name, 'filter', null, found)),
    bindRule: (text) => {
      // A linker of its own keeps a passing rule from adding to the model's member references.
      const own = new Linker(catalog);
      return orRefuse(
        (_, offset = 0) => placeInText('rule', text, offset),
        (found) => ({
          ...(bindFormula(text, null, own, new RuleReport(found, [])) ?? { body: constant(BLANK), slotCount: 0 }),
          warnings: found.diagnostics,
          memberReferences: own.mentions,
          positionTests: own.positionTests,
        }),
      );
    },
  };
}

function orRefuse<Result>(locate: Locate, bind: (problems: Problems) => Result): Result {
  const problems = new Problems(locate);
  const result = bind(problems);
  problems.refuseIfInvalid();
  return result;
}

/** The functions that the definition names as overrides, filters and access functions. */
function attachedNames({ dimensions, cubes, collections }: ModelDefinition): string[] {
  return [
    ...dimensions.flatMap(({ override, access }) => [override ?? [], access ?? []].flat()),
    ...cubes.flatMap(({ overrides }) => Object.values(overrides)),
    ...collections.flatMap(({ filters }) => Object.values(filters)),
  ];
}
