// Problems that users of other planning and spreadsheet products have run into.
import { EMPTY_MODEL, formulas, model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

testCases([
  {
    name: 'a margin is recomputed at the product total, but subtracted in the variance',
    model: model(`
      dimensions:
        VERSIONS: { tree: { name: VERSION_TREE, overrides: SIGNS } }
        PRODUCTS: { total: All, members: [A, B] }
      cubes:
        PROFIT: { dimensions: [VERSIONS, PRODUCTS] }
        SALES: { dimensions: [VERSIONS, PRODUCTS] }
        MARGIN: { dimensions: [VERSIONS, PRODUCTS], rule: RATIO, overrides: { PRODUCTS: RATIO } }
      functions:
        RATIO: PROFIT / SALES
      records:
        SIGNS: { rows: [[TREE_NODE, ACERULEID, OPERATION], [Budget, null, MIN]] }
      trees:
        VERSION_TREE: { nodes: { Variance: [Actual, Budget] } }
    `),
    steps: [
      { set: { 'PROFIT[VERSIONS:Actual][PRODUCTS:*]': [10, 150], 'SALES[VERSIONS:Actual][PRODUCTS:*]': [100, 300] } },
      { note: 'neither the sum 0.6 nor the mean 0.3', 'MARGIN[VERSIONS:Actual][PRODUCTS:All]': 0.4 },
      {
        set: {
          'PROFIT[VERSIONS:*][PRODUCTS:*]': [
            [10, 20],
            [20, 30],
          ],
          'SALES[VERSIONS:*][PRODUCTS:*]': [
            [40, 60],
            [100, 150],
          ],
        },
      },
      { note: 'ten points, not -20 / -150', 'MARGIN[VERSIONS:Actual|Budget|Variance][PRODUCTS:All]': [0.3, 0.2, 0.1] },
    ],
  },
  {
    name: 'a calculated line counts in its total although no sibling has a value',
    model: model(`
      dimensions:
        LINES: { total: Total, members: [Depreciation, Adjustment] }
      cubes:
        ASSET_COST: { value: 1200 }
        EXPENSE: { dimensions: [LINES], rule: "IF([LINES:Depreciation], ASSET_COST / 12, INPUT())" }
    `),
    steps: [
      { 'EXPENSE[LINES:Total|Adjustment]': [100, null] },
      { set: { 'EXPENSE[LINES:Adjustment]': 5 } },
      { EXPENSE: 105 },
    ],
  },
  {
    name: 'a member that can be reached twice is refused, never counted twice',
    model: model(`
      dimensions:
        SHOPS: { tree: T }
      trees:
        T: { nodes: { Top: [{ East: [Albany, Boston] }, Boston] } }
    `),
    rejects: { code: 'DATA_INVALID', diagnostics: [{ message: ['Boston', 'East', 'Top'] }] },
  },
  {
    name: 'interest on the average balance needs no pasting of values',
    model: model(`
      circular: { iterate: true, maxChange: 0.00000001 }
      cubes:
        OPENING: { value: 1000 }
        INTEREST: { rule: 10% * (OPENING + CLOSING) / 2 }
        CLOSING: { rule: OPENING + INTEREST }
    `),
    tolerance: 1e-6,
    steps: [{ INTEREST: 105.263158, CLOSING: 1105.263158 }],
  },
  {
    name: 'a roll-forward along a list that is not time is not circular',
    model: model(`
      dimensions:
        ORDERS: { members: [first, second, third] }
      cubes:
        FLOW: { dimensions: [ORDERS] }
        OPENING: { dimensions: [ORDERS], rule: "PREV(ORDERS, CLOSING)" }
        CLOSING: { dimensions: [ORDERS], rule: OPENING + FLOW }
    `),
    steps: [
      { set: { 'FLOW[ORDERS:*]': [100, -30, 5] } },
      { 'CLOSING[ORDERS:*]': [100, 70, 75] },
      { messages: { CIRCULAR_SYSTEM: 0 } },
    ],
  },
  formulas('a value that shows as a half is rounded up', EMPTY_MODEL, { 'ROUND(0.7 / 0.2, 0)': 4 }),
  formulas(
    'a losing project has a rate of return above -100%',
    model(`
    dimensions:
      YEARS: { members: [y0, y1, y2, y3] }
  `),
    {
      'IRR(YEARS, IF(FIRST(YEARS), -1000, 300), 0, MEMBER(YEARS) <= 2)': -0.7,
      'IRR(YEARS, IF(FIRST(YEARS), -1000, 100))': -0.424417443832,
    },
  ),
  {
    name: 'codes keep their leading zeros',
    model: model(`
      dimensions:
        CODE: { total: All }
      cubes:
        AMOUNT: { dimensions: [CODE] }
      collections:
        IN: { record: IN, cubes: [AMOUNT] }
      records:
        IN: {}
    `),
    files: { 'data/IN.csv': 'CODE,AMOUNT\n007,1\n07,2\n7,4\n' },
    steps: [
      {
        rows: 'IN',
        is: [
          ['CODE', 'AMOUNT'],
          ['007', 1],
          ['07', 2],
          ['7', 4],
        ],
      },
      { AMOUNT: 7 },
    ],
  },
  {
    name: 'months keep their declared order, whatever the order of the file',
    model: model(`
      dimensions:
        MONTHS: { members: [Jan, Feb, Mar, Apr] }
      cubes:
        AMOUNT: { dimensions: [MONTHS] }
        RUNNING: { dimensions: [MONTHS], rule: "CUMSUM(MONTHS, AMOUNT)" }
      collections:
        IN: { record: IN, cubes: [AMOUNT] }
        OUT: { cubes: [RUNNING] }
      records:
        IN: {}
    `),
    files: { 'data/IN.csv': 'MONTHS,AMOUNT\nApr,4\nJan,1\nMar,3\nFeb,2\n' },
    steps: [
      {
        rows: 'OUT',
        is: [
          ['MONTHS', 'RUNNING'],
          ['Jan', 1],
          ['Feb', 3],
          ['Mar', 6],
          ['Apr', 10],
        ],
      },
    ],
  },
]);
