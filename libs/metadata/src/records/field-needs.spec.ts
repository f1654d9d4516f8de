import {
  DEFAULT_LIMITS,
  type CollectionDefinition,
  type CubeDefinition,
  type ModelDefinition,
  type RecordDefinition,
} from '#types';
import { bindModel } from '../index.js';
import { fieldNeeds, type RecordNeeds } from './field-needs.js';

const cube = (name: string, settings: Partial<CubeDefinition> = {}): CubeDefinition => ({
  name,
  dimensions: ['D'],
  format: 'number',
  virtual: false,
  overrides: {},
  ...settings,
});
const record = (name: string, mode: RecordDefinition['mode'] = 'readOnce'): RecordDefinition => ({
  name,
  mode,
  scenarioManaged: false,
  types: [],
  derive: [],
  csv: {},
});
const collection = (name: string, settings: Partial<CollectionDefinition>): CollectionDefinition => ({
  name,
  cubes: [],
  dimensions: [],
  intermediate: false,
  fields: {},
  aggregateFields: {},
  duplicates: 'error',
  persist: {},
  filters: {},
  sort: {},
  ...settings,
});

const definition: ModelDefinition = {
  name: 'TEST',
  circular: { iterate: false, maxIterations: 100, maxChange: 0.001, warn: false },
  dimensions: [
    {
      name: 'D',
      members: [],
      order: 'tree',
      tree: { name: 'LEVELS', detailsStartLevel: 0, discardLevel: 0, overrides: 'SIGNS' },
    },
    { name: 'E', members: [], order: 'tree' },
  ],
  cubes: [
    cube('X'),
    cube('DUE', { format: 'date' }),
    cube('GROUP', { format: 'member', memberOf: 'E' }),
    cube('RESULT'),
  ],
  functions: [],
  explicitSets: [],
  organizers: [],
  collections: [
    collection('IN', {
      record: 'MAIN',
      cubes: ['X', 'DUE', 'GROUP'],
      fields: { X: 'qty' },
      aggregateRecord: 'SUMS',
      aggregateFields: { X: 'sum', DUE: null, GROUP: null },
    }),
    collection('OUT', { record: 'RESULTS', cubes: ['RESULT'] }),
  ],
  records: [
    record('MAIN'),
    record('SUMS'),
    record('RESULTS', 'writable'),
    record('SIGNS'),
    record('LINKS'),
    record('SPARE'),
  ],
  trees: [
    { name: 'LEVELS', versions: [{ shape: { form: 'levels', record: 'MAIN', root: 'All', levels: ['region'] } }] },
    { name: 'LINKED', versions: [{ shape: { form: 'links', record: 'LINKS', parent: 'above', child: 'below' } }] },
  ],
};

describe('fieldNeeds', () => {
  const needs = fieldNeeds(
    bindModel(definition, { locate: () => ({ file: 'model.yaml', line: 1, column: 1 }), limits: DEFAULT_LIMITS }),
  );
  const fields = (name: string): RecordNeeds['fields'] => needs.get(name)?.fields ?? [];

  it('gathers what collections and trees read from one record', () => {
    expect(fields('MAIN').map(({ field, as }) => `${field}:${as}`)).toEqual([
      'D:text',
      'qty:number',
      'DUE:date',
      'GROUP:text',
      'region:text',
    ]);
  });

  it('expects the names of nodes in aggregate records and links', () => {
    const withNodes = (name: string): string[] =>
      fields(name).flatMap(({ field, holdsNodes }) => (holdsNodes ? [field] : []));
    expect(['MAIN', 'SUMS', 'LINKS'].map(withNodes)).toEqual([[], ['D'], ['above', 'below']]);
  });

  it('needs only TREE_NODE of an override record, and takes EFFDT for a date', () => {
    expect(fields('SIGNS').filter(({ optional }) => !optional)).toMatchObject([{ field: 'TREE_NODE' }]);
    expect(fields('SIGNS')).toContainEqual({ field: 'EFFDT', as: 'date', optional: true, fixedType: 'date' });
  });

  it('lets only aggregate and writable records go without a file, and leaves out those not read', () => {
    expect(Object.fromEntries([...needs].map(([name, { fileOptional }]) => [name, fileOptional]))).toEqual({
      MAIN: false,
      SUMS: true,
      RESULTS: true,
      LINKS: false,
      SIGNS: false,
    });
  });
});
