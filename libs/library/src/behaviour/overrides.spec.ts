import { extend, model } from './testing/build.js';
import type { Case, Expected } from './testing/case.js';
import { oneDimension } from './testing/one-dimension.js';
import { testCases } from './testing/test-cases.js';

const withOverrides = (yaml: string, rows: Expected[][]) =>
  extend(yaml, 'records', [
    `OVERRIDES: { rows: ${JSON.stringify([['TREE_NODE', 'ACERULEID', 'OPERATION'], ...rows])} }`,
  ]);

const PROFIT = {
  dimension: '{ tree: { name: T, overrides: OVERRIDES } }',
  nodes: '{ Profit: [{ Income: [Sales, Returns] }, { Costs: [Wages, Rent] }, Headcount] }',
  rows: [
    ['Sales', 100],
    ['Returns', 10],
    ['Wages', 30],
    ['Rent', 5],
    ['Headcount', 7],
  ],
};

const _ = null;

testCases([
  {
    name: 'operations: MIN subtracts and IGN leaves out',
    model: withOverrides(oneDimension(PROFIT), [
      ['Returns', _, 'MIN'],
      ['Costs', _, 'MIN'],
      ['Headcount', _, 'IGN'],
      ['Rent', _, _],
    ]),
    steps: [
      { 'X[D:Returns|Headcount|Income|Costs|Profit]': [10, 7, 90, 35, 55] },
      { set: { 'X[D:Wages]': 50, 'X[D:Headcount]': 9 } },
      { 'X[D:Costs|Profit]': [55, 35] },
    ],
  },
  {
    name: 'an override record may have its headings and no row yet',
    model: withOverrides(oneDimension(PROFIT), []),
    steps: [{ 'X[D:Profit]': 152 }],
  },
  {
    name: 'precedence: cube override, member override, dimension override, sum',
    model: withOverrides(
      model(`
      dimensions:
        D: { override: BY_DIMENSION, tree: { name: T, overrides: OVERRIDES } }
      cubes:
        PLAIN: { dimensions: [D], rule: 1 }
        OWN: { dimensions: [D], rule: 1, overrides: { D: BY_CUBE } }
        RULED: { dimensions: [D], rule: 1, aggregate: rule }
        SWITCHED_OFF: { dimensions: [D], rule: 1, aggregate: none }
      functions: { BY_CUBE: 200, BY_MEMBER: 300, BY_DIMENSION: 400, NO_BODY: "" }
      trees:
        T: { nodes: { All: { Named: [a], Hollow: [b, c], Minus: [d] } } }
    `),
      [
        ['Named', 'BY_MEMBER', _],
        ['Hollow', 'NO_BODY', _],
        ['Minus', _, 'MIN'],
      ],
    ),
    steps: [
      {
        'PLAIN[D:Named|Hollow|Minus|All|a]': [300, 2, 400, 400, 1],
        'OWN[D:Named|Hollow|Minus|All|a]': [200, 200, 200, 200, 1],
        'RULED[D:Named|Minus]': [300, 400],
        'SWITCHED_OFF[D:Named|Hollow|All]': null,
      },
    ],
  },
  ...Object.entries({
    'an unknown function': [['Costs', 'MISSING', _]],
    'an unknown operation': [['Costs', _, 'MAX']],
    'two rows for one member': [
      ['Costs', _, 'MIN'],
      ['Costs', _, 'IGN'],
    ],
  }).map(([what, rows]): Case => ({
    name: `an override record with ${what} fails the load`,
    model: withOverrides(oneDimension(PROFIT), rows),
    rejects: { code: 'DATA_INVALID', diagnostics: [{ message: '"Costs"' }] },
  })),
  {
    name: 'THISCUBE lets one override serve several cubes',
    model: model(`
      dimensions:
        MONTHS: { total: Year, members: [Jan, Feb, Mar], override: PEAK }
      cubes:
        SALES: { dimensions: [MONTHS] }
        COSTS: { dimensions: [MONTHS] }
        MARGIN: { dimensions: [MONTHS], rule: SALES - COSTS }
        SCALED: { dimensions: [MONTHS], rule: SALES / SALES_PEAK }
        SALES_PEAK: { rule: SALES }
      functions:
        PEAK: DMAX(MONTHS, THISCUBE())
    `),
    steps: [
      { set: { 'SALES[MONTHS:*]': [10, 40, 20], 'COSTS[MONTHS:*]': [9, 35, 8] } },
      {
        'SALES[MONTHS:Year]': 40,
        'COSTS[MONTHS:Year]': 35,
        'MARGIN[MONTHS:Year]': 12,
        SALES: 40,
        'SCALED[MONTHS:*]': [0.25, 1, 0.5],
      },
    ],
  },
  {
    name: 'pushing data down',
    model: withOverrides(
      model(`
      dimensions:
        TEAM: { tree: { name: T, overrides: OVERRIDES } }
      cubes:
        FIFTH: { dimensions: [TEAM], rule: A_FIFTH }
        EVEN: { dimensions: [TEAM], rule: A_SHARE }
      functions:
        GIVEN: INPUT()
        A_FIFTH: AT(TEAM, PARENT(TEAM), THISCUBE() * 0.2)
        A_SHARE: "AT(TEAM, PARENT(TEAM), THISCUBE() / CHILDCOUNT(TEAM, #DIRECT))"
      trees:
        T: { nodes: { All: { Sales: [a, b, c] } } }
    `),
      [['Sales', 'GIVEN', _]],
    ),
    steps: [
      {
        cellProperties: 'EVEN[TEAM:Sales]',
        is: { aggregate: true, editable: true, dimension: 'TEAM', function: 'GIVEN', reason: 'member' },
      },
      { set: { 'FIFTH[TEAM:Sales]': 90, 'EVEN[TEAM:Sales]': 90 } },
      { 'FIFTH[TEAM:*]': 18, 'EVEN[TEAM:*]': 30, 'FIFTH[TEAM:Sales|All]': 90, 'EVEN[TEAM:Sales|All]': 90 },
      { refused: 'READ_ONLY_CELL', set: { 'EVEN[TEAM:All]': 1 } },
      { refused: 'READ_ONLY_CELL', set: { 'EVEN[TEAM:a]': 1 } },
      { set: { 'EVEN[TEAM:Sales]': 120 } },
      { 'EVEN[TEAM:*]': 40, 'FIFTH[TEAM:*]': 18 },
    ],
  },
]);
