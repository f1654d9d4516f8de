import { extend } from './testing/build.js';
import { oneDimension } from './testing/one-dimension.js';
import { testCases } from './testing/test-cases.js';

const WORLD = '{ World: { USA: { East: [NY, Boston], West: [LA] }, UK: [London] } }';
const BRITAIN = {
  nodes: '{ UK: { Wales: [Cardiff], England: [Liverpool, London, Manchester] } }',
  rows: [
    ['Manchester', 1],
    ['Glasgow', 2],
    ['Edinburgh', 4],
    ['London', 8],
  ],
};

testCases([
  {
    name: 'a flat dimension has no root, and keeps the order of the data',
    model: oneDimension({
      dimension: '{ members: [z] }',
      rows: [
        ['b', 1],
        ['a', 2],
        ['z', 4],
      ],
    }),
    steps: [
      { members: 'D', is: ['z', 'b', 'a'] },
      { X: 7, 'POSITION[D:z|b|a]': [1, 2, 3] },
    ],
  },
  {
    name: 'a total member name makes a one-node hierarchy without orphans',
    model: oneDimension({
      dimension: '{ total: All }',
      rows: [
        ['b', 1],
        ['a', 2],
      ],
    }),
    steps: [
      { members: 'D', is: ['+All', 'b < All', 'a < All'] },
      { 'X[D:All]': 3 },
      { messages: { ORPHAN_MEMBER: 0 } },
    ],
  },
  {
    name: 'a tree is listed depth first, and its nodes add up',
    model: oneDimension({
      nodes: '{ 2003: { Q1: [Jan, Feb, Mar], Q2: [Apr, May, Jun] } }',
      rows: [
        ['Jun', 40],
        ['Jan', 10],
        ['Feb', 20],
        ['Mar', 50],
        ['Apr', 20],
        ['May', 30],
      ],
    }),
    steps: [
      {
        members: 'D',
        is: [
          '+2003',
          '+Q1 < 2003',
          'Jan < Q1',
          'Feb < Q1',
          'Mar < Q1',
          '+Q2 < 2003',
          'Apr < Q2',
          'May < Q2',
          'Jun < Q2',
        ],
      },
      { 'X[D:Q1|Q2|2003]': [80, 90, 170], X: 170 },
    ],
  },
  {
    name: "with a tree, the total member name is an alias of the tree's root",
    model: extend(
      oneDimension({
        dimension: '{ tree: T, total: TOP }',
        nodes: '{ World: [a, b] }',
        rows: [
          ['a', 1],
          ['b', 2],
        ],
      }),
      'cubes',
      ['VIA_ALIAS: { rule: "X[D:TOP]" }'],
    ),
    steps: [{ members: 'D', is: ['+World', 'a < World', 'b < World'] }, { VIA_ALIAS: 3 }],
  },
  {
    name: 'orphans and the blank member hang under the root',
    model: extend(
      oneDimension({
        nodes: '{ All: { Known: [a] } }',
        rows: [
          ['stray', 1],
          ['a', 2],
          [null, 4],
          ['lost', 8],
        ],
      }),
      'cubes',
      [`UNNAMED: { rule: 'AT(D, TEXT2MBR(D, ""), X)' }`, `IS_UNNAMED: { dimensions: [D], rule: 'MBR2TXT(D) = ""' }`],
    ),
    steps: [
      { members: 'D', is: ['+All', '+Known < All', 'a < Known', 'stray < All', ' < All', 'lost < All'] },
      { 'X[D:All|Known]': [15, 2], 'X[D:]': 4, UNNAMED: 4, 'IS_UNNAMED[D:*]': [0, 0, 1, 0] },
      { messages: { ORPHAN_MEMBER: 2 } },
    ],
  },
  {
    name: 'an aggregate and a detail may share a name',
    model: extend(
      oneDimension({
        nodes: '{ All: { Food: [Food, Bread], Drink: [Tea] } }',
        rows: [
          ['Food', 1],
          ['Bread', 2],
          ['Drink', 4],
          ['Tea', 8],
        ],
      }),
      'cubes',
      ['PICKED: { rule: "X[D:NODE.Food] * 100 + X[D:DETAIL.Food] * 10 + X[D:Food]" }'],
    ),
    steps: [
      {
        members: 'D',
        is: ['+All', '+Food < All', 'Food < Food', 'Bread < Food', '+Drink < All', 'Tea < Drink', 'Drink < All'],
      },
      { 'X[D:NODE.Food|DETAIL.Food|Food]': [3, 1, 1], 'X[D:NODE.Drink|Drink|All]': [8, 4, 15], PICKED: 311 },
    ],
  },
  {
    name: 'any node can be the root',
    model: oneDimension({
      dimension: '{ tree: { name: T, root: East } }',
      nodes: WORLD,
      rows: [
        ['NY', 1],
        ['LA', 2],
      ],
    }),
    steps: [
      { members: 'D', is: ['+East', 'NY < East', 'Boston < East', 'LA < East'] },
      { X: 3 },
      { messages: { ORPHAN_MEMBER: 1 } },
    ],
  },
  {
    name: 'a childless node is an empty aggregate when the tree has detail values',
    model: oneDimension({ nodes: '{ All: { Full: [a], Empty: [] } }', rows: [['a', 1]] }),
    steps: [{ members: 'D', is: ['+All', '+Full < All', 'a < Full', '+Empty < All'] }, { 'X[D:Empty|All]': [null, 1] }],
  },
  {
    name: 'a childless node is a leaf when the tree has no detail values',
    model: oneDimension({
      nodes: '{ All: { A: { A1: [], A2: [] }, B: [] } }',
      rows: [
        ['A1', 1],
        ['B', 2],
      ],
    }),
    steps: [{ members: 'D', is: ['+All', '+A < All', 'A1 < A', 'A2 < A', 'B < All'] }, { 'X[D:A|All]': [1, 3] }],
  },
  {
    name: 'details start level: a detail does not add up its children',
    model: oneDimension({
      dimension: '{ tree: { name: T, detailsStartLevel: 3 } }',
      nodes: WORLD,
      rows: [
        ['East', 1],
        ['NY', 2],
        ['West', 4],
        ['London', 8],
      ],
    }),
    steps: [
      {
        members: 'D',
        is: [
          '+World',
          '+USA < World',
          'East < USA',
          'NY < East',
          'Boston < East',
          'West < USA',
          'LA < West',
          '+UK < World',
          'London < UK',
        ],
      },
      { 'X[D:East|USA|World]': [1, 5, 13], 'POSITION[D:East|NY|Boston|West|LA|London]': [1, 2, 3, 4, 5, 6] },
    ],
  },
  {
    name: 'details start level 1 makes the root a detail',
    model: oneDimension({
      dimension: '{ tree: { name: T, detailsStartLevel: 1 } }',
      nodes: '{ Boss: [a, b] }',
      rows: [
        ['Boss', 1],
        ['a', 2],
      ],
    }),
    steps: [{ members: 'D', is: ['Boss', 'a < Boss', 'b < Boss'] }, { 'X[D:Boss]': 1 }],
  },
  {
    name: 'a detail value above the start level is dropped, and is an orphan in data',
    model: oneDimension({
      dimension: '{ tree: { name: T, detailsStartLevel: 3 } }',
      nodes: '{ World: [Malta, Cuba, { USA: [East] }] }',
      rows: [
        ['Malta', 1],
        ['East', 2],
      ],
    }),
    steps: [
      { members: 'D', is: ['+World', '+USA < World', 'East < USA', 'Malta < World'] },
      { X: 3 },
      { messages: { ORPHAN_MEMBER: 1 } },
    ],
  },
  {
    name: 'discard level',
    model: oneDimension({
      dimension: '{ tree: { name: T, detailsStartLevel: 3, discardLevel: 4 } }',
      nodes: WORLD,
      rows: [
        ['East', 1],
        ['NY', 2],
      ],
    }),
    steps: [
      {
        members: 'D',
        is: ['+World', '+USA < World', 'East < USA', 'West < USA', '+UK < World', 'London < UK', 'NY < World'],
      },
      { 'X[D:USA|World]': [1, 3] },
    ],
  },
  {
    name: 'a discard level needs a start level nearer the root',
    model: oneDimension({
      dimension: '{ tree: { name: T, detailsStartLevel: 3, discardLevel: 3 } }',
      nodes: WORLD,
      rows: [['East', 1]],
    }),
    rejects: { code: 'MODEL_INVALID', diagnostics: [{ message: 'discardLevel 3 needs' }] },
  },
  {
    name: 'leaf ranges of numbers include both ends, and the first range wins',
    model: oneDimension({
      types: '{ D: number }',
      nodes:
        '{ ALL_PRODUCTS: { Release Less than 8: [{ from: 0, to: 799 }], Release 8: [{ from: 800, to: 899 }], Late: [{ from: 890, to: 950 }] } }',
      rows: [
        [846, 1],
        [799, 2],
        [95, 4],
        [800, 8],
        [899, 16],
        [1000, 32],
      ],
    }),
    steps: [
      {
        'X[D:Release Less than 8|Release 8|Late|ALL_PRODUCTS]': [6, 25, null, 63],
        'POSITION[D:95|799|800|846|899|1000]': [1, 2, 3, 4, 5, 6],
      },
      { messages: { ORPHAN_MEMBER: 1 } },
    ],
  },
  {
    name: 'a new date goes into its leaf range, in order',
    model: oneDimension({
      types: '{ D: date }',
      nodes:
        '{ 2003: { 2003Q1: [{ from: 2003-01-01, to: 2003-03-31 }], 2003Q2: [{ from: 2003-04-01, to: 2003-06-30 }] } }',
      rows: [
        ['2003-04-01', 1],
        ['2003-03-31', 2],
      ],
    }),
    steps: [
      { set: { 'X[D:2003-02-04]': 4 } },
      {
        members: 'D',
        is: [
          '+2003',
          '+2003Q1 < 2003',
          '2003-02-04 < 2003Q1',
          '2003-03-31 < 2003Q1',
          '+2003Q2 < 2003',
          '2003-04-01 < 2003Q2',
        ],
      },
      { 'X[D:2003Q1|2003Q2]': [6, 1], 'X[D:*]': [4, 2, 1], 'POSITION[D:*]': [1, 2, 3] },
    ],
  },
  {
    name: 'order: tree',
    model: oneDimension(BRITAIN),
    steps: [{ 'POSITION[D:Cardiff|Liverpool|London|Manchester|Glasgow|Edinburgh]': [1, 2, 3, 4, 5, 6] }],
  },
  {
    name: 'order: data',
    model: extend(oneDimension({ ...BRITAIN, dimension: '{ tree: T, order: data }' }), 'cubes', [
      'BEFORE: { dimensions: [D], rule: "PREV(D, X)" }',
    ]),
    steps: [
      {
        'POSITION[D:Manchester|Glasgow|Edinburgh|London|Cardiff|Liverpool]': [1, 2, 3, 4, 5, 6],
        'BEFORE[D:Manchester|London|Cardiff]': [null, 4, 8],
      },
      {
        members: 'D',
        is: [
          '+UK',
          '+Wales < UK',
          'Cardiff < Wales',
          '+England < UK',
          'Liverpool < England',
          'London < England',
          'Manchester < England',
          'Glasgow < UK',
          'Edinburgh < UK',
        ],
      },
    ],
  },
  {
    name: "order: name follows the field's type",
    model: oneDimension({
      dimension: '{ order: name }',
      types: '{ D: number }',
      rows: [
        [100, 1],
        [9, 2],
        [20, 4],
      ],
    }),
    steps: [
      { members: 'D', is: ['9', '20', '100'] },
      { addMember: ['D', '15'] },
      { members: 'D', is: ['9', '15', '20', '100'] },
      { 'X[D:*]': [2, null, 4, 1] },
    ],
  },
  {
    name: 'a date dimension is chronological, and 1900-01-01 is its blank member, last',
    model: oneDimension({
      dimension: '{}',
      types: '{ D: date }',
      rows: [
        ['2004-03-01', 1],
        ['1900-01-01', 2],
        ['2003-12-31', 4],
      ],
    }),
    steps: [{ members: 'D', is: ['2003-12-31', '2004-03-01', ''] }, { 'X[D:*]': [4, 1, 2] }],
  },
]);
