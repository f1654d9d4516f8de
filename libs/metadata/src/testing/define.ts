import { CubewrightError, type Diagnostic, type ModelDefinition } from '#types';
import { bindModel } from '../index.js';

type Section = Exclude<keyof ModelDefinition, 'name' | 'description' | 'note' | 'circular'>;

/** Parts by name, with only the settings that matter. A string is a rule. */
export type Sketch = { [Key in Section]?: Record<string, Partial<ModelDefinition[Key][number]> | string> } & {
  circular?: Partial<ModelDefinition['circular']>;
};

const DEFAULTS = {
  dimensions: { members: [], order: 'tree' },
  cubes: { dimensions: [], format: 'number', virtual: false, overrides: {} },
  functions: { rule: '' },
  explicitSets: { dimensions: [] },
  collections: {
    cubes: [],
    dimensions: [],
    intermediate: false,
    fields: {},
    aggregateFields: {},
    duplicates: 'error',
    persist: {},
    filters: {},
    sort: {},
  },
  organizers: { cubes: [], dimensions: [], collections: [], functions: [], organizers: [] },
  records: { mode: 'readOnce', scenarioManaged: false, types: [], derive: [], csv: {} },
  trees: { versions: [] },
};

const BASE: Sketch = {
  dimensions: { MONTHS: {}, REGION: {} },
  cubes: {
    A: { dimensions: ['MONTHS'] },
    B: { dimensions: ['MONTHS'] },
    SITE: { dimensions: ['MONTHS'], format: 'member', memberOf: 'REGION' },
    DUE: { dimensions: ['MONTHS'], format: 'date' },
  },
};

/** The dimensions MONTHS and REGION and the cubes A, B, SITE and DUE over MONTHS, and then the sketch. */
export function define(sketch: Sketch = {}): ModelDefinition {
  const sections = (Object.keys(DEFAULTS) as Section[]).map((section) => [
    section,
    Object.entries({ ...BASE[section], ...sketch[section] }).map(([name, settings]) => ({
      name,
      ...DEFAULTS[section],
      ...(typeof settings === 'string' ? { rule: settings } : settings),
    })),
  ]);
  const circular = { iterate: false, maxIterations: 100, maxChange: 0.001, warn: false, ...sketch.circular };
  return { name: 'TEST', circular, ...Object.fromEntries(sections) };
}

export function refusalOf(action: () => unknown): CubewrightError {
  try {
    action();
  } catch (error) {
    if (error instanceof CubewrightError) return error;
    throw error;
  }
  throw new Error('It was not refused');
}

export function errorsOf(sketch: Sketch): readonly Diagnostic[] {
  return refusalOf(() => bindModel(define(sketch))).diagnostics;
}
