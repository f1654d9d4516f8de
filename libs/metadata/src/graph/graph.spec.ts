import { bindModel, causes, effects, stronglyConnected } from '../index.js';
import { define, refusalOf } from '../testing/define.js';

test('a component comes after those that it points to', () => {
  const edges = [[3], [2], [1, 4], [1, 0], [], [5, 0]];
  expect(stronglyConnected(6, (node) => edges[node])).toEqual([[4], [1, 2], [0, 3], [5]]);
});

test('a ring of 200,000 nodes needs no deep stack', () => {
  expect(stronglyConnected(200_000, (node) => [(node + 1) % 200_000]).map(({ length }) => length)).toEqual([200_000]);
});

describe('causes and effects', () => {
  const model = bindModel(
    define({
      dimensions: { D: { override: 'READS_A' } },
      cubes: {
        MARGIN: 'READS_A - B',
        MIXED: 'IF(MARGIN, INPUT())',
        BALANCE: { dimensions: ['MONTHS'], rule: 'PREVSELF(MONTHS) + MIXED + CUBEID(SITE)' },
        SHARED: { dimensions: ['D'] },
        OWN: { dimensions: ['D'], overrides: { D: 'READS_B' } },
        FLAT: { dimensions: ['D'], aggregate: 'none' },
      },
      functions: { READS_A: 'A', READS_B: 'B', READS_DUE: 'DUE' },
    }),
  );

  test('follow formulas and the functions that they call', () => {
    expect(causes(model, ['margin'], 'direct')).toEqual(['A', 'B']);
    expect(causes(model, ['BALANCE'], 'all')).toEqual(['A', 'B', 'MARGIN', 'MIXED', 'BALANCE']);
    expect(causes(model, ['BALANCE'], 'inputs')).toEqual(['A', 'B', 'MIXED']);
    expect(effects(model, ['A', 'B'], 'direct')).toEqual(['MARGIN', 'SHARED', 'OWN']);
    expect(effects(model, ['MARGIN'], 'all')).toEqual(['MIXED', 'BALANCE']);
  });

  test('follow only the overrides that can apply', () => {
    const memberOverrides = new Map([[2, ['reads_due']]]);
    expect(['SHARED', 'OWN', 'FLAT'].map((name) => causes(model, [name], 'direct', memberOverrides))).toEqual([
      ['A', 'DUE'],
      ['B'],
      [],
    ]);
  });

  test('refuse an unknown cube', () => {
    expect(refusalOf(() => effects(model, ['MARGN'], 'all'))).toMatchObject({
      code: 'NOT_FOUND',
      message: 'Unknown cube MARGN: did you mean MARGIN?',
    });
  });
});
