import { model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const SHOPS = model(`
  dimensions:
    SHOPS: { tree: T }
    ITEMS: { total: Any }
    MONTHS: { members: [Jan, Feb] }
  cubes:
    UNITS: { dimensions: [SHOPS, ITEMS] }
    FEE: { dimensions: [SHOPS, ITEMS], rule: UNITS + 10 }
    RENT: { dimensions: [SHOPS] }
    INVERSE: { dimensions: [SHOPS], rule: 1 / UNITS }
    RATE: { value: 0.5 }
  functions:
    NOT_J: .NOT. [ITEMS:j]
  explicitSets:
    SOLD: [SHOPS, ITEMS]
  collections:
    IN: { record: IN, cubes: [UNITS] }
    MIXED: { cubes: [FEE, RENT] }
    MONTHLY: { cubes: [UNITS], dimensions: [MONTHS] }
    FILTERED: { cubes: [UNITS], filters: { ITEMS: NOT_J }, sort: { SHOPS: [UNITS] } }
    UP: { cubes: [INVERSE], sort: { SHOPS: [INVERSE] } }
    DOWN: { cubes: [INVERSE], sort: { SHOPS: [-INVERSE] } }
    NAMES: { dimensions: [MONTHS] }
    SINGLE: { cubes: [RATE] }
  records:
    IN: { rows: [[SHOPS, ITEMS, UNITS], [c, i, 4], [a, j, 2], [b, j, 0]] }
  trees:
    T: { nodes: { All: { P: [a, b, c], Q: [d] } } }
`);
const HEADER = ['SHOPS', 'ITEMS', 'UNITS'];

testCases([
  {
    name: 'rows of an explicit set come in member order, not in the order of arrival',
    model: SHOPS,
    steps: [
      { rows: 'IN', is: [HEADER, ['a', 'j', 2], ['c', 'i', 4]] },
      { rows: 'IN', options: { empty: true }, is: [HEADER, ['a', 'j', 2], ['b', 'j', 0], ['c', 'i', 4]] },
    ],
  },
  {
    name: 'a row of totals is valid only over a tuple',
    model: SHOPS,
    steps: [
      {
        rows: 'IN',
        options: { aggregates: true, empty: true },
        is: [
          HEADER,
          ['All', 'Any', 6],
          ['All', 'i', 4],
          ['All', 'j', 2],
          ['P', 'Any', 6],
          ['P', 'i', 4],
          ['P', 'j', 2],
          ['a', 'Any', 2],
          ['a', 'j', 2],
          ['b', 'Any', 0],
          ['b', 'j', 0],
          ['c', 'Any', 4],
          ['c', 'i', 4],
        ],
      },
      { set: { 'UNITS[SHOPS:d][ITEMS:i]': 0 } },
      { rows: 'IN', options: { aggregates: true, empty: true }, count: 16 },
      { rows: 'IN', options: { aggregates: true }, count: 10 },
    ],
  },
  {
    name: 'a cube with fewer dimensions makes no row outside the set',
    model: SHOPS,
    steps: [
      { set: { 'RENT[SHOPS:a|d]': 7 } },
      {
        rows: 'MIXED',
        is: [
          ['SHOPS', 'ITEMS', 'FEE', 'RENT'],
          ['a', 'j', 12, 7],
          ['b', 'j', 10, null],
          ['c', 'i', 14, null],
        ],
      },
    ],
  },
  {
    name: 'a dimension that no cube has repeats the rows',
    model: SHOPS,
    steps: [
      {
        rows: 'MONTHLY',
        is: [
          ['SHOPS', 'MONTHS', 'UNITS'],
          ['a', 'Jan', 2],
          ['a', 'Feb', 2],
          ['c', 'Jan', 4],
          ['c', 'Feb', 4],
        ],
      },
    ],
  },
  {
    name: 'filters and sorts apply to the tuples of a set',
    model: SHOPS,
    steps: [
      { set: { 'UNITS[SHOPS:a][ITEMS:i]': 3 } },
      { note: 'the key includes the hidden item', rows: 'FILTERED', is: [HEADER, ['c', 'i', 4], ['a', 'i', 3]] },
    ],
  },
  {
    name: 'an error makes a row, and sorts last in either direction',
    model: SHOPS,
    steps: [
      {
        rows: 'UP',
        is: [
          ['SHOPS', 'INVERSE'],
          ['c', 0.25],
          ['a', 0.5],
          ['b', '#DIV/0'],
          ['d', '#DIV/0'],
        ],
      },
      { rows: 'DOWN', is: [['SHOPS'], ['a'], ['c'], ['b'], ['d']] },
    ],
  },
  {
    name: 'a collection may have no cubes, or no dimensions',
    model: SHOPS,
    steps: [
      { rows: 'NAMES', options: { empty: true }, is: [['MONTHS'], ['Jan'], ['Feb']] },
      { rows: 'SINGLE', is: [['RATE'], [0.5]] },
    ],
  },
  {
    name: "names sort by their field's type",
    model: model(`
      dimensions:
        CODE:
      cubes:
        X: { dimensions: [CODE] }
      collections:
        IN: { record: IN, cubes: [X], sort: { CODE: -name } }
      records:
        IN: { types: { CODE: number }, rows: [[CODE, X], [9, 1], [100, 1], [20, 1]] }
    `),
    steps: [{ rows: 'IN', is: [['CODE'], ['100'], ['20'], ['9']] }],
  },
]);
