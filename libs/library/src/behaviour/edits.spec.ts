import { FIXTURE, extend, model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const SHOP = model(`
  dimensions:
    PRODUCTS: { tree: T }
    MONTHS: { total: YEAR, members: [Jan, Feb] }
  cubes:
    UPLIFT: { value: 0.1 }
    UNITS: { dimensions: [PRODUCTS, MONTHS] }
    PRICE: { dimensions: [PRODUCTS], aggregate: none }
    SALES: { dimensions: [PRODUCTS, MONTHS], rule: UNITS * PRICE * (1 + UPLIFT) }
    AVERAGE_PRICE: { dimensions: [PRODUCTS, MONTHS], aggregate: rule, rule: "IF(UNITS = 0, 0, SALES / UNITS)" }
    LAUNCH: { dimensions: [PRODUCTS], format: date }
    REMARK: { dimensions: [PRODUCTS], format: text }
  collections:
    UNITS_IN: { record: UNITS, cubes: [UNITS], fields: { PRODUCTS: product, MONTHS: month, UNITS: qty } }
    PRICES_IN: { record: PRICES, cubes: [PRICE] }
  records:
    UNITS: { rows: [[product, month, qty], [Cola, Jan, 50], [Cola, Feb, 30], [Bread, Jan, 20]] }
    PRICES: { rows: [[PRODUCTS, PRICE], [Cola, 2], [Bread, 3]] }
  trees:
    T: { nodes: { ALL: { Drinks: [Cola, Tea], Food: [Bread] } } }
`);
const withCubes = (...lines: string[]) => extend(FIXTURE, 'cubes', lines);

testCases([
  {
    name: 'an entry reaches formulas and totals',
    model: SHOP,
    steps: [
      { 'SALES[PRODUCTS:Cola][MONTHS:Jan]': 110, 'SALES[PRODUCTS:Drinks]': 176, SALES: 242, AVERAGE_PRICE: 2.42 },
      { set: { 'UNITS[PRODUCTS:Cola][MONTHS:Jan]': 120 } },
      { SALES: 396, 'SALES[MONTHS:Jan]': 330, 'SALES[PRODUCTS:Food]': 66 },
      { set: { UPLIFT: 0, 'PRICE[PRODUCTS:Tea]': 5, 'UNITS[PRODUCTS:Tea][MONTHS:Feb]': 30 } },
      { 'SALES[PRODUCTS:Drinks][MONTHS:Feb]': 210, SALES: 510, AVERAGE_PRICE: 2.55 },
      { set: { 'UNITS[PRODUCTS:Bread][MONTHS:Jan]': null } },
      { 'UNITS[PRODUCTS:Bread|Food][MONTHS:Jan]': null, 'SALES[PRODUCTS:Food]': 0, SALES: 450 },
    ],
  },
  {
    name: 'text and dates are entered and cleared',
    model: SHOP,
    steps: [
      { set: { 'LAUNCH[PRODUCTS:Tea]': '2024-02-29', 'REMARK[PRODUCTS:Tea]': '007' } },
      { 'LAUNCH[PRODUCTS:Tea|Cola]': ['2024-02-29', null], 'REMARK[PRODUCTS:Tea|Cola]': ['007', null] },
      { set: { 'LAUNCH[PRODUCTS:Tea]': null, 'REMARK[PRODUCTS:Tea]': null } },
      { 'LAUNCH[PRODUCTS:Tea]': null, 'REMARK[PRODUCTS:Tea]': null },
    ],
  },
  {
    name: 'a new name in an entry becomes a member',
    model: SHOP,
    steps: [
      { SALES: 242 },
      { set: { 'UNITS[PRODUCTS:Soap][MONTHS:Mar]': 10, 'PRICE[PRODUCTS:Soap]': 1 } },
      { members: 'MONTHS', is: ['+YEAR', 'Jan < YEAR', 'Feb < YEAR', 'Mar < YEAR'] },
      { SALES: 253, 'SALES[PRODUCTS:Cola][MONTHS:Jan|Mar]': [110, 0] },
      { messages: { ORPHAN_MEMBER: 1 } },
    ],
  },
  {
    name: 'refused calls change nothing',
    model: SHOP,
    steps: [
      { refused: 'NOT_FOUND', get: 'MISSING' },
      { refused: 'NOT_FOUND', get: 'SALES[PRODUCTS:Soap]' },
      { refused: 'NOT_FOUND', get: 'SALES[PRODUCTS:constructor]' },
      { refused: 'NOT_FOUND', members: 'MISSING' },
      { refused: 'NOT_FOUND', rows: 'MISSING' },
      { refused: 'NOT_FOUND', addMember: ['MISSING', 'a'] },
      { refused: 'NOT_FOUND', renameMember: ['MONTHS', 'Dec', 'December'] },
      { refused: 'NOT_FOUND', set: { MISSING: 1 } },
      { refused: 'INVALID_ARGUMENT', set: { 'UNITS[MONTHS:Mar]': 1 } },
      { refused: 'INVALID_ARGUMENT', set: { 'PRICE[PRODUCTS:Cola][MONTHS:Mar]': 1 } },
      { refused: 'INVALID_ARGUMENT', set: { 'UNITS[PRODUCTS:Cola][MONTHS:Mar]': 'many' } },
      { refused: 'INVALID_ARGUMENT', set: { 'LAUNCH[PRODUCTS:Cola]': '2023-02-30' } },
      { refused: 'READ_ONLY_CELL', set: { 'SALES[PRODUCTS:Cola][MONTHS:Mar]': 1 } },
      { refused: 'READ_ONLY_CELL', set: { 'UNITS[PRODUCTS:Drinks][MONTHS:Jan]': 1 } },
      { members: 'MONTHS', is: ['+YEAR', 'Jan < YEAR', 'Feb < YEAR'] },
      { SALES: 242, UNITS: 100, 'LAUNCH[PRODUCTS:Cola]': null },
    ],
  },
  {
    name: 'addMember reaches formulas that count, scan or look ahead',
    model: withCubes(
      'EVEN: { dimensions: [MONTHS], rule: 120 / NUMMEMBERS(MONTHS) }',
      'QUIET: { rule: "DCOUNT(MONTHS, SALES = 0)" }',
      'AHEAD: { dimensions: [MONTHS], rule: "NEXT(MONTHS, 1)" }',
      `MAY: { rule: 'TEXT2MBR(MONTHS, "May")' }`,
    ),
    steps: [
      { 'EVEN[MONTHS:*]': 30, QUIET: 0, 'AHEAD[MONTHS:Apr]': null, MAY: 0 },
      { addMember: ['MONTHS', 'May'] },
      { addMember: ['MONTHS', 'May'] },
      { 'EVEN[MONTHS:*]': [24, 24, 24, 24, 24], QUIET: 1, 'AHEAD[MONTHS:Apr|May]': [1, null], MAY: 5, SALES: 100 },
    ],
  },
  {
    name: 'renameMember keeps values and associations',
    model: withCubes(
      'PAY: { dimensions: [DEPARTMENTS], rule: "GROUPSUM(EMPLOYEES, SALARY, DEPT)" }',
      'NAME: { dimensions: [MONTHS], format: text, rule: MBR2TEXT(MONTHS) }',
      'MARCH: { rule: "SALES[MONTHS:Mar]" }',
    ),
    steps: [
      { 'NAME[MONTHS:Feb]': 'Feb' },
      { renameMember: ['MONTHS', 'Feb', 'February'] },
      { renameMember: ['DEPARTMENTS', 'A', 'Audit'] },
      {
        'SALES[MONTHS:February]': 20,
        'NAME[MONTHS:February]': 'February',
        'DEPT[EMPLOYEES:e1]': 'Audit',
        'PAY[DEPARTMENTS:Audit]': 300,
      },
      { refused: 'NOT_FOUND', get: 'SALES[MONTHS:Feb]' },
      { note: 'the name is taken', refused: 'INVALID_ARGUMENT', renameMember: ['MONTHS', 'Jan', 'Apr'] },
      { note: 'a rule names the member', refused: 'INVALID_ARGUMENT', renameMember: ['MONTHS', 'Mar', 'March'] },
      { 'NAME[MONTHS:*]': ['Jan', 'February', 'Mar', 'Apr'] },
    ],
  },
  {
    name: 'changing an association regroups, and a new value becomes a member',
    model: withCubes(
      'PAY: { dimensions: [DEPARTMENTS], rule: "GROUPSUM(EMPLOYEES, SALARY, DEPT)" }',
      'PART: { dimensions: [EMPLOYEES], rule: "SALARY / AT(DEPARTMENTS, DEPT, PAY)" }',
    ),
    steps: [
      { 'PAY[DEPARTMENTS:*]': [300, 300, 0], 'PART[EMPLOYEES:*]': [1 / 3, 2 / 3, 1, '#DIV/0'] },
      { set: { 'DEPT[EMPLOYEES:e1|e4]': ['B', 'D'] } },
      { 'PAY[DEPARTMENTS:A|B|C|D]': [200, 400, 0, 400], PAY: 1000, 'PART[EMPLOYEES:*]': [0.25, 1, 0.75, 1] },
      { set: { 'SALARY[EMPLOYEES:e5]': 600, 'DEPT[EMPLOYEES:e5]': 'A', 'DEPT[EMPLOYEES:e3]': null } },
      { 'PAY[DEPARTMENTS:*]': [800, 100, 0, 400], 'PART[EMPLOYEES:e2]': 0.25 },
    ],
  },
  {
    name: 'an edit reaches a branch that was not taken before, and shifted cells',
    model: withCubes(
      'PICK: { value: 1 }',
      'CHOSEN: { rule: "IF(PICK > 0, AT(MONTHS, PICK, SALES), REVENUE)" }',
      'LAGGED: { dimensions: [MONTHS], rule: "PREV(MONTHS, SALES, PICK)" }',
      'WINDOW: { dimensions: [MONTHS], rule: "CUMSUM(MONTHS, SALES, 2)" }',
      'RANK: { dimensions: [MONTHS], rule: "1 + DCOUNT(MONTHS, SALES > THIS(SALES))" }',
    ),
    steps: [
      { CHOSEN: 10, 'RANK[MONTHS:*]': [4, 3, 1, 2] },
      { set: { PICK: 2 } },
      { CHOSEN: 20, 'LAGGED[MONTHS:*]': [null, null, 10, 20] },
      { set: { 'SALES[MONTHS:Feb]': 50 } },
      { CHOSEN: 50, 'LAGGED[MONTHS:Apr]': 50, 'WINDOW[MONTHS:*]': [10, 60, 90, 70], 'RANK[MONTHS:*]': [4, 1, 2, 3] },
      { set: { PICK: 0 } },
      { CHOSEN: 16 },
      { set: { 'REVENUE[REGION:UK]': 4 } },
      { CHOSEN: 17 },
    ],
  },
  {
    name: 'a huge value that comes and goes leaves no trace in the total',
    model: FIXTURE,
    steps: [
      { SALES: 100 },
      { set: { 'SALES[MONTHS:Jan]': 1e20 } },
      { SALES: 1e20 },
      { set: { 'SALES[MONTHS:Jan]': 10 } },
      { SALES: 100 },
    ],
  },
]);
