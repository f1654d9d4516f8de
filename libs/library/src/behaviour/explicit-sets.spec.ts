// A cube with the formula 1 counts the cells that are calculated.
import { extend, model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const FAST_FOOD_FILES = {
  'data/IN.csv': [
    'PRODUCTS,REGIONS,MONTHS,UNIT_SALES,UNIT_PRICE',
    ...['Africa', 'Asia'].flatMap((region) => MONTHS.map((month) => `Hamburgers,${region},${month},10,3`)),
    ...['Jun', 'Jul', 'Aug'].map((month) => `Fries,Africa,${month},5,2`),
  ].join('\n'),
};
const FAST_FOOD = model(`
  dimensions:
    PRODUCTS: { total: All }
    REGIONS: { total: All }
    MONTHS: { total: All }
  cubes:
    UNIT_SALES: { dimensions: [PRODUCTS, REGIONS, MONTHS] }
    UNIT_PRICE: { dimensions: [PRODUCTS, REGIONS, MONTHS] }
    SALES: { dimensions: [PRODUCTS, REGIONS, MONTHS], rule: UNIT_SALES * UNIT_PRICE }
    ONE: { dimensions: [PRODUCTS, REGIONS, MONTHS], rule: 1 }
    PAIRS: { dimensions: [PRODUCTS, REGIONS], rule: 1 }
  collections:
    IN: { record: IN, cubes: [UNIT_SALES, UNIT_PRICE] }
    OUT: { cubes: [SALES] }
  records:
    IN: {}
`);

const DEPARTMENTS = model(`
  dimensions:
    BUSINESS_UNIT: { total: All }
    DEPARTMENT: { total: All }
    MONTHS: { members: [Jan, Feb, Mar] }
  cubes:
    HEADS: { dimensions: [BUSINESS_UNIT, DEPARTMENT] }
    PLAN: { dimensions: [BUSINESS_UNIT, DEPARTMENT, MONTHS] }
    ONE: { dimensions: [BUSINESS_UNIT, DEPARTMENT], rule: 1 }
    MONTHLY: { dimensions: [BUSINESS_UNIT, DEPARTMENT, MONTHS], rule: 1 }
  explicitSets:
    PAIRS: [BUSINESS_UNIT, DEPARTMENT]
  collections:
    IN: { record: IN, cubes: [HEADS] }
  records:
    IN:
      rows: [[BUSINESS_UNIT, DEPARTMENT, HEADS], [US001, DEPT1000, 1], [US001, DEPT2000, 0], [US002, DEPT3000, 3], [US002, DEPT4000, 4]]
`);

/** Every dimension has the members a and b, and the data has two rows: all a, and all b. */
const diagonal = (dimensions: string[], sets: string[]) =>
  model(`
  dimensions: { ${dimensions.map((name) => `${name}: { total: All }`).join(', ')} }
  cubes:
    X: { dimensions: [${dimensions.join(', ')}] }
    ONE: { dimensions: [${dimensions.join(', ')}], rule: 1 }
  explicitSets: { ${sets.map((set, index) => `SET${index + 1}: [${set}]`).join(', ')} }
  collections:
    IN: { record: IN, cubes: [X] }
  records:
    IN: { rows: ${JSON.stringify([[...dimensions, 'X'], ...['a', 'b'].map((member) => [...dimensions.map(() => member), 1])])} }
`);

testCases([
  {
    name: 'fast food without a set has 48 cells',
    model: FAST_FOOD,
    files: FAST_FOOD_FILES,
    steps: [
      { ONE: 48, SALES: 750, 'SALES[PRODUCTS:Fries][REGIONS:Asia][MONTHS:Jan]': 0 },
      { rows: 'OUT', count: 27 },
      { rows: 'OUT', options: { empty: true }, count: 48 },
    ],
  },
  {
    name: 'fast food with a set has 27, and a cube that covers the set in part ignores it',
    model: extend(FAST_FOOD, 'explicitSets', ['SOLD: [PRODUCTS, REGIONS, MONTHS]']),
    files: FAST_FOOD_FILES,
    steps: [
      {
        ONE: 27,
        SALES: 750,
        PAIRS: 4,
        'SALES[PRODUCTS:Fries][REGIONS:Asia][MONTHS:Jan|All]': null,
        'ONE[PRODUCTS:Fries]': 3,
      },
      { rows: 'OUT', options: { empty: true }, count: 27 },
    ],
  },
  {
    name: 'a subset takes its tuples from the same rows',
    model: extend(FAST_FOOD, 'explicitSets', ['SOLD: [PRODUCTS, REGIONS, MONTHS]', 'OFFERED: [PRODUCTS, REGIONS]']),
    files: FAST_FOOD_FILES,
    steps: [
      {
        ONE: 27,
        'PAIRS[PRODUCTS:*][REGIONS:*]': [
          [1, 1],
          [1, null],
        ],
      },
    ],
  },
  {
    name: 'departments: 4 pairs of 8; an entry adds a tuple, and a new member does not',
    model: DEPARTMENTS,
    steps: [
      {
        ONE: 4,
        MONTHLY: 12,
        'ONE[BUSINESS_UNIT:*][DEPARTMENT:*]': [
          [1, 1, null, null],
          [null, null, 1, 1],
        ],
      },
      { addMember: ['DEPARTMENT', 'DEPT5000'] },
      { ONE: 4 },
      { set: { 'PLAN[BUSINESS_UNIT:US001][DEPARTMENT:DEPT3000][MONTHS:Feb]': 0 } },
      { ONE: 5, MONTHLY: 15, 'ONE[BUSINESS_UNIT:US001][DEPARTMENT:DEPT3000]': 1 },
      { set: { 'HEADS[BUSINESS_UNIT:US001][DEPARTMENT:DEPT1000]': null } },
      { note: 'tuples stay', ONE: 5 },
    ],
  },
  {
    name: 'priority: sets 1, 2 and 4 are used, and EXPENSES is left on its own',
    model: diagonal(
      ['CHANNELS', 'CUSTOMERS', 'TAXES', 'EXPENSES', 'MONTHS', 'PRODUCTS', 'REGIONS'],
      ['MONTHS, REGIONS', 'TAXES, PRODUCTS', 'CHANNELS, CUSTOMERS, PRODUCTS', 'CHANNELS, CUSTOMERS', 'TAXES, EXPENSES'],
    ),
    steps: [
      { ONE: 16, 'ONE[TAXES:a][EXPENSES:b]': 4, 'ONE[CHANNELS:a][PRODUCTS:b]': 4, 'ONE[TAXES:a][PRODUCTS:b]': null },
    ],
  },
  {
    name: 'priority: set 1, set 4 and BUSINESS_UNIT',
    model: diagonal(
      ['PRODUCTS', 'REGIONS', 'ORDER_ID', 'BUSINESS_UNIT', 'DEPT_ID', 'EMPL_ID'],
      ['PRODUCTS, REGIONS, ORDER_ID', 'PRODUCTS, REGIONS', 'REGIONS, ORDER_ID', 'DEPT_ID, EMPL_ID'],
    ),
    steps: [{ ONE: 8 }],
  },
  {
    name: 'a set before its superset is refused',
    model: diagonal(['A', 'B', 'C'], ['A, B', 'A, B, C']),
    rejects: { code: 'MODEL_INVALID', diagnostics: [{ message: 'before its superset' }] },
  },
  {
    name: 'two equal sets are refused',
    model: diagonal(['A', 'B'], ['A, B', 'B, A']),
    rejects: { code: 'MODEL_INVALID', diagnostics: [{ message: 'same dimensions' }] },
  },
]);
