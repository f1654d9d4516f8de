import { model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const SCENARIOS = model(`
  dimensions:
    SCENARIOS: { total: Both, members: [Actual, Forecast] }
  cubes:
    GROWTH: { value: 0.5 }
    REVENUE: { dimensions: [SCENARIOS], rule: "IF([SCENARIOS:Actual], INPUT(), REVENUE[SCENARIOS:Actual] * (1 + GROWTH))" }
    PLAIN: { dimensions: [SCENARIOS] }
    DOUBLED: { dimensions: [SCENARIOS], rule: REVENUE * 2 }
    ASKS_REVENUE: { dimensions: [SCENARIOS], aggregate: rule, rule: ISINPUT(REVENUE) }
    ASKS_PLAIN: { dimensions: [SCENARIOS], rule: ISINPUT(PLAIN) }
    ASKS_DOUBLED: { dimensions: [SCENARIOS], rule: ISINPUT(DOUBLED) }
    ASKS_UNBOUND: { rule: ISINPUT(REVENUE) }
`);

testCases([
  {
    name: 'INPUT makes some cells of a cube editable',
    model: SCENARIOS,
    steps: [
      { 'REVENUE[SCENARIOS:*]': [null, 0] },
      { cellProperties: 'REVENUE[SCENARIOS:Actual]', is: { aggregate: false, editable: true } },
      { cellProperties: 'REVENUE[SCENARIOS:Forecast|Both]', is: { editable: false } },
      { set: { 'REVENUE[SCENARIOS:Actual]': 88 } },
      { 'REVENUE[SCENARIOS:Actual|Forecast|Both]': [88, 132, 220], DOUBLED: 440 },
      { refused: 'READ_ONLY_CELL', set: { 'REVENUE[SCENARIOS:Forecast]': 1 } },
      { refused: 'READ_ONLY_CELL', set: { 'REVENUE[SCENARIOS:Both]': 1 } },
      { set: { GROWTH: 1 } },
      { 'REVENUE[SCENARIOS:*]': [88, 176] },
    ],
  },
  {
    name: 'ISINPUT, with a total standing for the first member',
    model: SCENARIOS,
    steps: [
      {
        'ASKS_REVENUE[SCENARIOS:Actual|Forecast|Both]': [1, 0, 1],
        'ASKS_PLAIN[SCENARIOS:*]': 1,
        'ASKS_DOUBLED[SCENARIOS:*]': 0,
        ASKS_UNBOUND: 1,
      },
    ],
  },
  {
    name: 'INPUT drops pending arithmetic and unwinds through user functions',
    model: model(`
      cubes:
        DIRECT: { rule: 1 + INPUT() }
        CALLED: { rule: ASK * 100; 5 }
      functions:
        ASK: INPUT() + 1
    `),
    steps: [{ DIRECT: null, CALLED: null }, { set: { DIRECT: 7, CALLED: 8 } }, { DIRECT: 7, CALLED: 8 }],
  },
  {
    name: 'a cell that turns to input keeps its value, and one that turns back is overwritten',
    model: model(`
      cubes:
        MANUAL: { value: 0 }
        BASE: { value: 10 }
        TARGET: { rule: "IF(MANUAL, INPUT(), BASE * 2)" }
    `),
    steps: [
      { TARGET: 20 },
      { refused: 'READ_ONLY_CELL', set: { TARGET: 7 } },
      { set: { MANUAL: 1 } },
      { TARGET: 20 },
      { set: { TARGET: 7, BASE: 50 } },
      { TARGET: 7 },
      { set: { MANUAL: 0 } },
      { TARGET: 100 },
      { set: { MANUAL: 1 } },
      { TARGET: 100 },
    ],
  },
  {
    name: 'loaded values stay in input cells and are overwritten in calculated ones',
    model: model(`
      dimensions:
        MONTHS: {}
      cubes:
        SALES: { dimensions: [MONTHS], rule: "IF(MEMBER(MONTHS) <= 2, INPUT(), PREVSELF(MONTHS) + 1)" }
      collections:
        IN: { record: IN, cubes: [SALES] }
      records:
        IN: { rows: [[MONTHS, SALES], [Jan, 10], [Feb, 20], [Mar, 999]] }
    `),
    steps: [{ 'SALES[MONTHS:*]': [10, 20, 21] }],
  },
  {
    name: 'SELF keeps a copy, taken at a recalculation even if nobody reads it',
    model: model(`
      dimensions:
        MONTHS: { total: Year, members: [Jan, Feb] }
      cubes:
        UPDATE_ORIGINAL: { value: 0 }
        SALES_FORECAST: { dimensions: [MONTHS] }
        ORIGINAL: { dimensions: [MONTHS], rule: "IF(UPDATE_ORIGINAL, SALES_FORECAST, SELF())" }
    `),
    steps: [
      { 'ORIGINAL[MONTHS:*]': null },
      { set: { 'SALES_FORECAST[MONTHS:*]': [100, 200], UPDATE_ORIGINAL: 1 } },
      { recalculate: true },
      { set: { UPDATE_ORIGINAL: 0, 'SALES_FORECAST[MONTHS:Jan]': 150 } },
      { recalculate: true },
      { 'ORIGINAL[MONTHS:Jan|Feb|Year]': [100, 200, 300] },
      { refused: 'READ_ONLY_CELL', set: { 'ORIGINAL[MONTHS:Jan]': 1 } },
      { addMember: ['MONTHS', 'Mar'] },
      { 'ORIGINAL[MONTHS:*]': [100, 200, null] },
    ],
  },
  {
    name: 'SELF() + X adds X once for each recalculation in which the cell was out of date',
    model: model(`
      cubes:
        X: { value: 5 }
        OTHER: { value: 0 }
        TALLY: { rule: SELF() + X }
    `),
    steps: [
      { TALLY: 5 },
      { recalculate: true },
      { TALLY: 5 },
      { set: { OTHER: 1 } },
      { TALLY: 5 },
      { set: { X: 2 } },
      { TALLY: 7 },
      { TALLY: 7 },
    ],
  },
  {
    name: 'SELF is not out of date when another cube of the same sparse record fills a cell',
    model: model(`
      dimensions:
        A: { members: [${Array.from({ length: 70 }, (_, i) => `a${i}`)}] }
        B: { members: [${Array.from({ length: 70 }, (_, i) => `b${i}`)}] }
      cubes:
        X: { dimensions: [A, B] }
        OTHER: { dimensions: [A, B] }
        TWICE: { dimensions: [A, B], rule: 2 * X }
        TALLY: { dimensions: [A, B], rule: SELF() + TWICE + X + 1 }
      collections:
        IN: { record: IN, cubes: [X, OTHER] }
      records:
        IN: { rows: [[A, B, X, OTHER], [a0, b0, 1, 1]] }
    `),
    steps: [{ TALLY: 4903 }, { set: { 'OTHER[A:a1][B:b1]': 5 } }, { TALLY: 4903, OTHER: 6 }],
  },
]);
