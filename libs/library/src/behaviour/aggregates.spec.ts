import { model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const stock = (...dimensions: string[]) =>
  model(`
  dimensions: { ${dimensions.join(', ')} }
  cubes:
    STOCK: { dimensions: [PRODUCTS, MONTHS], aggregate: { MONTHS: last } }
`);
const PRODUCTS = 'PRODUCTS: { total: All, members: [A, B] }';
const MONTHS = 'MONTHS: { total: Q1, members: [Jan, Feb, Mar] }';
const ENTER_STOCK = {
  set: {
    'STOCK[PRODUCTS:*][MONTHS:*]': [
      [5, 7, null],
      [1, 2, 3],
    ],
  },
};

testCases([
  {
    name: 'a ratio at the total: summed, by override, and by rule',
    model: model(`
      dimensions:
        PRODUCTS: { total: All, members: [A, B] }
      cubes:
        PROFIT: { dimensions: [PRODUCTS] }
        SALES: { dimensions: [PRODUCTS] }
        SUMMED: { dimensions: [PRODUCTS], rule: PROFIT / SALES }
        OVERRIDDEN: { dimensions: [PRODUCTS], rule: PROFIT / SALES, overrides: { PRODUCTS: RATIO } }
        RULED: { dimensions: [PRODUCTS], rule: PROFIT / SALES, aggregate: rule, display: 0.0% }
        HEADLINE: { rule: RULED }
      functions:
        RATIO: PROFIT / SALES
    `),
    steps: [
      { set: { 'PROFIT[PRODUCTS:*]': [10, 30], 'SALES[PRODUCTS:*]': [100, 60] } },
      {
        'SUMMED[PRODUCTS:A|B|All]': [0.1, 0.5, 0.6],
        'OVERRIDDEN[PRODUCTS:All]': 0.25,
        'RULED[PRODUCTS:All]': 0.25,
        HEADLINE: 0.25,
      },
      { set: { 'SALES[PRODUCTS:B]': 0 } },
      {
        'SUMMED[PRODUCTS:All]': '#DIV/0',
        'OVERRIDDEN[PRODUCTS:All]': 0.4,
        'RULED[PRODUCTS:B|All]': ['#DIV/0', 0.4],
        HEADLINE: 0.4,
      },
    ],
  },
  {
    name: 'a sum of blanks is blank, of zeros 0, and an error in a child is the sum',
    model: model(`
      dimensions:
        D: { tree: T }
      cubes:
        X: { dimensions: [D] }
        CHECKED: { dimensions: [D], rule: "IF(X < 0, #N/A, X)" }
        NAMES: { dimensions: [D], format: text, rule: MBR2TEXT(D) }
      trees:
        T: { nodes: { All: { P: [a, b], Q: [c, d] } } }
    `),
    steps: [
      { 'X[D:P|Q|All]': null, 'CHECKED[D:All]': null, 'NAMES[D:a|P]': ['a', null] },
      { set: { 'X[D:a]': 0 } },
      { 'X[D:P|Q|All]': [0, null, 0] },
      { set: { 'X[D:c|d]': [5, -5] } },
      { 'X[D:Q]': 0, 'CHECKED[D:P|Q|All]': [0, '#N/A', '#N/A'] },
      { set: { 'X[D:a|c|d]': null } },
      { 'X[D:P|Q|All]': null, 'CHECKED[D:All]': null },
    ],
  },
  {
    name: 'first, last, average, min and max reduce the details and skip blanks',
    model: model(`
      dimensions:
        MONTHS: { tree: T }
      cubes:
        X: { dimensions: [MONTHS] }
        OPENING: { dimensions: [MONTHS], rule: X, aggregate: { MONTHS: first } }
        CLOSING: { dimensions: [MONTHS], rule: X, aggregate: { MONTHS: last } }
        MEAN: { dimensions: [MONTHS], rule: X, aggregate: { MONTHS: average } }
        LOWEST: { dimensions: [MONTHS], rule: X, aggregate: { MONTHS: min } }
        HIGHEST: { dimensions: [MONTHS], rule: X, aggregate: { MONTHS: max } }
      trees:
        T: { nodes: { Year: { Q1: [Jan, Feb, Mar], Q2: [Apr, May, Jun], Q3: [Jul] } } }
    `),
    steps: [
      { set: { 'X[MONTHS:*]': [null, 4, 6, 11, -1, 0, null] } },
      {
        'OPENING[MONTHS:Q1|Q2|Q3|Year]': [4, 11, null, 4],
        'CLOSING[MONTHS:Q1|Q2|Q3|Year]': [6, 0, null, 0],
        'MEAN[MONTHS:Q1|Q2|Q3|Year]': [5, 10 / 3, null, 4],
        'LOWEST[MONTHS:Q1|Q2|Q3|Year]': [4, -1, null, -1],
        'HIGHEST[MONTHS:Q1|Q2|Q3|Year]': [6, 11, null, 11],
      },
      { set: { 'X[MONTHS:Jul]': 2, 'X[MONTHS:Apr]': 1 } },
      { CLOSING: 2, HIGHEST: 6, MEAN: 2 },
    ],
  },
  {
    name: 'the first dimension of the model wins: products before months',
    model: stock(PRODUCTS, MONTHS),
    steps: [
      ENTER_STOCK,
      { 'STOCK[PRODUCTS:A|B|All][MONTHS:Q1]': [7, 3, 10], 'STOCK[PRODUCTS:All][MONTHS:*]': [6, 9, 3] },
    ],
  },
  {
    name: 'the first dimension of the model wins: months before products',
    model: stock(MONTHS, PRODUCTS),
    steps: [ENTER_STOCK, { 'STOCK[PRODUCTS:A|B|All][MONTHS:Q1]': [7, 3, 3] }],
  },
  {
    name: 'with aggregates off, a total holds what was loaded or entered',
    model: model(`
      dimensions:
        D: { tree: T }
      cubes:
        PRICE: { dimensions: [D], aggregate: none }
        UNITS: { dimensions: [D] }
      collections:
        IN: { record: MAIN, aggregateRecord: TOTALS, cubes: [PRICE, UNITS], persist: { D: all } }
      records:
        MAIN: { rows: [[D, PRICE, UNITS], [a, 2, 10], [b, 3, 20]] }
        TOTALS: { rows: [[D, PRICE, UNITS], [P, 2.5, 999]] }
      trees:
        T: { nodes: { All: { P: [a, b] } } }
    `),
    steps: [
      { 'PRICE[D:P|All]': [2.5, null], 'UNITS[D:P|All]': 30, PRICE: 5 },
      { cellProperties: 'PRICE[D:All]', is: { aggregate: true, editable: true, dimension: null } },
      { set: { 'PRICE[D:All]': 4 } },
      { 'PRICE[D:a|P|All]': [2, 2.5, 4] },
      { refused: 'READ_ONLY_CELL', set: { 'UNITS[D:P]': 1 } },
    ],
  },
]);
