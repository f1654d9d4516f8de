import { extend, model } from './testing/build.js';
import { oneDimension } from './testing/one-dimension.js';
import { testCases } from './testing/test-cases.js';

const versions = (choice: string) =>
  model(`
  dimensions:
    D: { tree: { name: T, overrides: SIGNS, ${choice} } }
  cubes:
    X: { dimensions: [D] }
    MEAN: { dimensions: [D], rule: X, aggregate: { D: average } }
  collections:
    IN: { record: IN, cubes: [X] }
  records:
    IN: { rows: [[D, X], [a, 1], [b, 2], [c, 4]] }
    SIGNS:
      rows:
        - [TREE_NAME, SET_ID, EFFDT, TREE_NODE, ACERULEID, OPERATION]
        - [T, US, 2024-01-01, a, null, MIN]
        - [OTHER, US, 2025-01-01, b, null, IGN]
        - [T, EU, 1900-01-01, late, null, MIN]
        - [T, US, 1900-01-01, c, null, IGN]
  trees:
    T:
      - { setId: US, effectiveDate: 2025-01-01, nodes: { All: { P: [a, b], Q: [c] } } }
      - { setId: US, effectiveDate: 2024-01-01, nodes: { All: { P: [a], Q: [b, c] } } }
      - { setId: EU, effectiveDate: 1900-01-01, nodes: { All: { P: [b], Q: [a, c] } } }
`);

const WORLD = '{ World: { USA: { East: [NY], West: [LA] }, UK: [London] } }';

testCases([
  { name: 'the latest version is the default', model: versions('setId: US'), steps: [{ 'X[D:P|Q|All]': [3, 4, 7] }] },
  {
    name: 'an earlier version has its own override rows, which an average ignores',
    model: versions('setId: US, effectiveDate: 2024-01-01'),
    steps: [{ 'X[D:a|P|Q|All]': [1, -1, 6, 5], MEAN: 7 / 3 }],
  },
  {
    name: 'an override row for an unknown member applies once it appears',
    model: versions('setId: EU'),
    steps: [
      { 'X[D:P|Q|All]': [2, 5, 7] },
      { messages: { UNKNOWN_OVERRIDE_MEMBER: 1 } },
      { set: { 'X[D:late]': 10 } },
      { X: -3 },
    ],
  },
  {
    name: 'an effective date must match exactly',
    model: versions('setId: US, effectiveDate: 2024-06-01'),
    rejects: { code: 'MODEL_INVALID', diagnostics: [{ message: 'no version' }] },
  },
  {
    name: 'an unknown set is refused',
    model: versions('setId: ASIA'),
    rejects: { code: 'MODEL_INVALID', diagnostics: [{ message: 'no version' }] },
  },
  {
    name: 'an unknown root is refused',
    model: versions('setId: US, root: Mars'),
    rejects: { code: 'DATA_INVALID', diagnostics: [{ message: 'Mars' }] },
  },
  {
    name: 'levels count from the top of the whole tree, also under a lower root',
    model: oneDimension({ dimension: '{ tree: { name: T, root: USA, detailsStartLevel: 3 } }', nodes: WORLD }),
    steps: [{ members: 'D', is: ['+USA', 'East < USA', 'NY < East', 'West < USA', 'LA < West'] }],
  },
  {
    name: 'an override row for a shared name is for the aggregate',
    model: extend(
      oneDimension({
        dimension: '{ tree: { name: T, overrides: SIGNS } }',
        nodes: '{ All: { Tax: [Tax, Duty] } }',
        rows: [
          ['Tax', 1],
          ['Duty', 2],
        ],
      }),
      'records',
      ['SIGNS: { rows: [[TREE_NODE, ACERULEID, OPERATION], [Tax, null, MIN]] }'],
    ),
    steps: [{ 'X[D:NODE.Tax|All]': [3, -3] }],
  },
  {
    name: 'an empty detail in a tree places the blank member',
    model: oneDimension({
      nodes: '{ All: { Known: [a], Unknown: [""] } }',
      rows: [
        ['a', 1],
        [null, 2],
      ],
    }),
    steps: [{ 'X[D:Known|Unknown]': [1, 2] }],
  },
  {
    name: 'a range of text compares as text',
    model: oneDimension({
      nodes: '{ All: { Low: [{ from: 1, to: 2 }], High: [{ from: 3, to: 9 }] } }',
      rows: [
        ['10', 1],
        ['2', 2],
        ['30', 4],
      ],
    }),
    steps: [{ 'X[D:Low|High]': [3, 4] }],
  },
  {
    name: "the order is the tree's details, then declared members, then the data's, then those added",
    model: oneDimension({
      dimension: '{ tree: T, members: [listed, b] }',
      nodes: '{ All: [b, a] }',
      rows: [
        ['loaded', 1],
        ['a', 2],
      ],
    }),
    steps: [{ addMember: ['D', 'added'] }, { 'POSITION[D:b|a|listed|loaded|added]': [1, 2, 3, 4, 5] }],
  },
  {
    name: 'aggregates take the positions after the details, depth first',
    model: oneDimension({ nodes: WORLD }),
    steps: ['World', 'USA', 'East', 'West', 'UK'].map((name, index) => ({
      evaluate: 'MEMBER(D) + 0',
      at: { D: name },
      is: 4 + index,
    })),
  },
]);
