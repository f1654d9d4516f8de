// Totals that are loaded, entered or kept, and not added up.
import { extend, model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const stored = (totals: string, collection = '') =>
  model(`
  dimensions:
    D: { tree: T }
  cubes:
    HELD: { dimensions: [D], aggregate: none, overrides: { D: GIVEN } }
    TARGET: { dimensions: [D], overrides: { D: GIVEN } }
  functions:
    GIVEN: INPUT()
  collections:
    IN: { record: MAIN, aggregateRecord: TOTALS, cubes: [HELD, TARGET], ${collection} }
  records:
    MAIN: { rows: [[D, HELD, TARGET], [a, 1, 2], [P, 4, 8]] }
    TOTALS: { ${totals} }
  trees:
    T: { nodes: { All: { P: [a, P], Q: [b] } } }
`);

const BASE = model(`
  dimensions:
    D: { tree: T }
    MONTHS: { total: Year, members: [Jan, Feb] }
  cubes:
    LOCKED: { value: 0 }
    X: { dimensions: [D] }
  functions:
    GIVEN: INPUT()
    FROZEN: IF(LOCKED, SELF(), X)
    ADDING: SELF() + X
    GIVEN_IF_LOCKED: IF(LOCKED, INPUT(), X)
  trees:
    T: { nodes: { All: { P: [a, b], Q: [c] } } }
`);
const withCubes = (...lines: string[]) => extend(BASE, 'cubes', lines);

testCases([
  {
    name: 'an aggregate record feeds totals that are off or that call INPUT; a shared name is the aggregate',
    model: stored('rows: [[D, HELD, TARGET], [P, 10, 20], [All, 30, 40]]'),
    steps: [
      { 'HELD[D:NODE.P|DETAIL.P|Q|All]': [10, 4, null, 30], 'TARGET[D:NODE.P|DETAIL.P|Q|All]': [20, 8, null, 40] },
      { set: { 'TARGET[D:NODE.P]': 21, 'TARGET[D:a]': 99, 'HELD[D:All]': null } },
      { 'TARGET[D:NODE.P|All]': [21, 40], 'HELD[D:All]': null },
    ],
  },
  {
    name: 'an aggregate row with an unknown member, or with details alone, is skipped with a warning',
    model: stored('rows: [[D, HELD, TARGET], [Nowhere, 10, 20], [a, 30, 40], [Q, 50, 60]]'),
    steps: [
      { 'HELD[D:a|Q]': [1, 50] },
      { refused: 'NOT_FOUND', get: 'HELD[D:Nowhere]' },
      { messages: { AGGREGATE_ROW_SKIPPED: 2, ORPHAN_MEMBER: 0 } },
    ],
  },
  {
    name: 'an aggregate record has fields of its own',
    model: stored('rows: [[node, amount], [Q, 7]]', 'aggregateFields: { D: node, HELD: amount, TARGET: null }'),
    steps: [{ 'HELD[D:Q]': 7, 'TARGET[D:Q]': null }],
  },
  {
    name: "an aggregate record's file may be missing",
    model: stored('file: totals.csv'),
    steps: [{ 'HELD[D:a|All]': [1, null] }],
  },
  {
    name: 'SELF in an override keeps a total, even one that nobody read',
    model: withCubes('COPY: { dimensions: [D], rule: X, overrides: { D: FROZEN } }'),
    steps: [
      { set: { 'X[D:*]': [1, 2, 4] } },
      { recalculate: true },
      { set: { LOCKED: 1, 'X[D:a]': 100 } },
      { 'COPY[D:a|P|Q|All]': [100, 3, 4, 7] },
      { refused: 'READ_ONLY_CELL', set: { 'COPY[D:P]': 1 } },
      { addMember: ['D', 'z'] },
      { 'COPY[D:P|Q|All]': [3, 4, 7] },
      { set: { LOCKED: 0 } },
      { 'COPY[D:P|Q|All]': [102, 4, 106] },
    ],
  },
  {
    name: 'SELF in an override adds once for a recalculation, however often the total is read',
    model: withCubes('TALLY: { dimensions: [D], overrides: { D: ADDING } }'),
    steps: [
      { set: { 'X[D:a]': 5 } },
      { 'TALLY[D:P]': 5 },
      { 'TALLY[D:P|All]': 5 },
      { recalculate: true },
      { set: { 'X[D:a]': 2 } },
      { 'TALLY[D:P|All]': 7 },
    ],
  },
  {
    name: 'a total is editable only while its override reaches INPUT',
    model: withCubes('TOP: { dimensions: [D], overrides: { D: GIVEN_IF_LOCKED } }'),
    steps: [
      { refused: 'READ_ONLY_CELL', set: { 'TOP[D:P]': 9 } },
      { set: { LOCKED: 1, 'TOP[D:P]': 9, 'X[D:a]': 1 } },
      { 'TOP[D:P]': 9 },
      { set: { LOCKED: 0 } },
      { 'TOP[D:P]': 1 },
    ],
  },
  {
    name: 'INPUT in a formula makes no total editable, even with aggregate: rule',
    model: withCubes('OWN: { dimensions: [D], rule: INPUT(), aggregate: rule }'),
    steps: [
      { cellProperties: 'OWN[D:a]', is: { editable: true } },
      { refused: 'READ_ONLY_CELL', set: { 'OWN[D:P]': 1 } },
    ],
  },
  {
    name: "a virtual cube's totals take no entry, even with aggregates off",
    model: withCubes('V: { dimensions: [D], virtual: true, rule: X, aggregate: none }'),
    steps: [
      { cellProperties: 'V[D:P]', is: { aggregate: true, editable: false } },
      { refused: 'READ_ONLY_CELL', set: { 'V[D:P]': 1 } },
    ],
  },
  {
    name: 'a total under an explicit set takes an entry only over a tuple, and adds none',
    model: extend(
      withCubes('HELD: { dimensions: [D, MONTHS], aggregate: none }', 'ONE: { dimensions: [D, MONTHS], rule: 1 }'),
      'explicitSets',
      ['USED: [D, MONTHS]'],
    ),
    steps: [
      { set: { 'HELD[D:a][MONTHS:Jan]': 1, 'HELD[D:P][MONTHS:Jan]': 5 } },
      { refused: 'READ_ONLY_CELL', set: { 'HELD[D:Q][MONTHS:Jan]': 5 } },
      { refused: 'READ_ONLY_CELL', set: { 'HELD[D:P][MONTHS:Feb]': 5 } },
      { ONE: 1, 'HELD[D:P][MONTHS:Jan]': 5 },
    ],
  },
  {
    name: 'entered totals add up along a dimension that has no override',
    model: withCubes('BUDGET: { dimensions: [D, MONTHS], overrides: { MONTHS: GIVEN } }'),
    steps: [
      { set: { 'BUDGET[D:*][MONTHS:Year]': [10, 20, 40], 'BUDGET[D:a][MONTHS:Jan]': 1 } },
      {
        'BUDGET[D:P|All][MONTHS:Year|Jan]': [
          [30, 1],
          [70, 1],
        ],
      },
      { refused: 'READ_ONLY_CELL', set: { 'BUDGET[D:P][MONTHS:Year]': 1 } },
    ],
  },
  {
    name: 'text has totals only by an override, whose result becomes text',
    model: withCubes(
      'WORDS: { dimensions: [D], format: text, aggregate: sum, overrides: { D: FROZEN } }',
      'PLAIN: { dimensions: [D], format: text }',
    ),
    steps: [
      { set: { 'X[D:a|b]': [1, 2.5], 'PLAIN[D:a]': 'x' } },
      { 'WORDS[D:P]': '3.5', 'PLAIN[D:P]': null, PLAIN: '#VALUE' },
    ],
  },
  {
    name: 'first and last take their one cell as it is, while the others meet every error',
    model: withCubes(
      ...['first', 'last', 'min', 'average'].map(
        (how) => `BY_${how}: { dimensions: [D], rule: 6 / X, aggregate: { D: ${how} } }`,
      ),
    ),
    steps: [
      { set: { 'X[D:*]': [1, 0, 3] } },
      { BY_FIRST: 6, 'BY_LAST[D:P|All]': ['#DIV/0', 2], BY_MIN: '#DIV/0', 'BY_AVERAGE[D:Q|All]': [2, '#DIV/0'] },
    ],
  },
]);
