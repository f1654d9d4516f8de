import { DEFAULT_LIMITS } from '#types';
import { bindModel } from '../index.js';
import { define } from '../testing/define.js';
import { fieldNeeds, type RecordNeeds } from './field-needs.js';

const definition = define({
  dimensions: { D: { tree: { name: 'LEVELS', detailsStartLevel: 0, discardLevel: 0, overrides: 'SIGNS' } }, E: {} },
  cubes: {
    X: { dimensions: ['D'] },
    DUE: { dimensions: ['D'], format: 'date' },
    GROUP: { dimensions: ['D'], format: 'member', memberOf: 'E' },
    RESULT: { dimensions: ['D'] },
  },
  collections: {
    IN: {
      record: 'MAIN',
      cubes: ['X', 'DUE', 'GROUP'],
      fields: { X: 'qty' },
      aggregateRecord: 'SUMS',
      aggregateFields: { X: 'sum', DUE: null, GROUP: null },
    },
    OUT: { record: 'RESULTS', cubes: ['RESULT'] },
  },
  records: { MAIN: {}, SUMS: {}, RESULTS: { mode: 'writable' }, SIGNS: {}, LINKS: {}, SPARE: {} },
  trees: {
    LEVELS: { versions: [{ shape: { form: 'levels', record: 'MAIN', root: 'All', levels: ['region'] } }] },
    LINKED: { versions: [{ shape: { form: 'links', record: 'LINKS', parent: 'above', child: 'below' } }] },
  },
});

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
