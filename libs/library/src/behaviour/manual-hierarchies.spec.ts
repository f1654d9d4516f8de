// The worked examples in the ACE manual's chapter on hierarchies.
import type { CellProperties } from '../index.js';
import { model } from './testing/build.js';
import type { Case, Step } from './testing/case.js';
import { testCases } from './testing/test-cases.js';

// The ACE manual's table of overrides. It gives no bodies, so each function returns a number of its own.
const RESULT = {
  SALES_ACCT_SUM: 1000,
  DIRECTOR_ACCT_SUM: 2000,
  ACCT_DIM_DEFAULT_FORMULA: 3000,
  DEPT_DIM_DEFAULT_FORMULA: 4000,
  SOME_DEPT_AVG: 5000,
  RED_HERRING: 6000,
  SALES_CUBE_OVERRIDE: 7000,
};

function overrideTable(variant: 'A' | 'B'): Case {
  const by = (
    name: keyof typeof RESULT,
    dimension: string,
    reason: CellProperties['reason'],
  ): [number, CellProperties] => [
    RESULT[name],
    { aggregate: true, editable: false, function: name, dimension, reason },
  ];
  function expected(account: string, date: string, department: string): [number, CellProperties] {
    if (account === '100') return by('SALES_ACCT_SUM', 'ACCT', 'member');
    if (account === '110') return by('DIRECTOR_ACCT_SUM', 'ACCT', 'member');
    if (account === '120') return by('ACCT_DIM_DEFAULT_FORMULA', 'ACCT', 'dimension');
    if (date === 'Q1' && variant === 'B') return by('SALES_CUBE_OVERRIDE', 'TRANS_DATE', 'cube');
    if (date === 'Q1')
      return [
        3 * expected(account, 'Jan', department)[0],
        { aggregate: true, editable: false, function: null, dimension: 'TRANS_DATE', reason: 'none' },
      ];
    if (department === 'USA') return by('DEPT_DIM_DEFAULT_FORMULA', 'DEPT', 'dimension');
    return [1, { aggregate: false, editable: false, function: null, dimension: null, reason: 'none' }];
  }
  const addresses = ['100', '110', '120', '111', '112', '121'].flatMap((account) =>
    ['Q1', 'Jan', 'Feb'].flatMap((date) => ['USA', 'CA', 'NY', 'TX'].map((department) => [account, date, department])),
  );
  const steps = addresses.flatMap(([account, date, department], index): Step[] => {
    const address = `SALES[ACCT:${account}][TRANS_DATE:${date}][DEPT:${department}]`;
    const [value, is] = expected(account, date, department);
    return [
      { note: `row ${index + 1}`, [address]: value },
      { note: `row ${index + 1}`, cellProperties: address, is },
    ];
  });
  return {
    name: `from the manual: the 72 rows, variant ${variant}`,
    model: model(`
      dimensions:
        ACCT: { override: ACCT_DIM_DEFAULT_FORMULA, tree: { name: ACCT_TREE, overrides: ACCT_OVERRIDES } }
        TRANS_DATE: { tree: QRTRLY_TREE }
        DEPT: { override: DEPT_DIM_DEFAULT_FORMULA, tree: { name: DEPT_TREE, overrides: DEPT_OVERRIDES } }
      cubes:
        SALES:
          dimensions: [DEPT, TRANS_DATE, ACCT]
          rule: 1
          ${variant === 'B' ? 'overrides: { TRANS_DATE: SALES_CUBE_OVERRIDE }' : ''}
      functions: ${JSON.stringify(RESULT)}
      records:
        ACCT_OVERRIDES: { rows: [[TREE_NODE, ACERULEID, OPERATION], [100, SALES_ACCT_SUM, null], [110, DIRECTOR_ACCT_SUM, null]] }
        DEPT_OVERRIDES: { rows: [[TREE_NODE, ACERULEID, OPERATION], [GBL, SOME_DEPT_AVG, null], [TX, RED_HERRING, null]] }
      trees:
        ACCT_TREE: { nodes: { 100: { 110: [111, 112], 120: [121] } } }
        QRTRLY_TREE: { nodes: { Q1: [Jan, Feb, Mar] } }
        DEPT_TREE: { nodes: { GBL: [{ USA: [CA, GA, NY, TX, IL] }, EUR] } }
    `),
    steps: [...steps, { 'SALES[ACCT:111][TRANS_DATE:Jan][DEPT:GBL]': RESULT.SOME_DEPT_AVG }],
  };
}

const _ = null;

testCases([
  {
    name: 'default aggregation (the manual prints blank as 0)',
    model: model(`
      dimensions:
        DEPT: { tree: DEPT_TREE }
        SOMEDATE: { tree: DATE_TREE }
      cubes:
        SALES: { dimensions: [DEPT, SOMEDATE] }
        PRICE_PER_UNIT: { dimensions: [DEPT, SOMEDATE], aggregate: none }
      collections:
        SALES: { record: MAINDATA, cubes: [SALES, PRICE_PER_UNIT], fields: { SALES: NUM_SALES } }
      records:
        MAINDATA:
          types: { DEPT: number, SOMEDATE: date }
          rows:
            - [DEPT, SOMEDATE, NUM_SALES, PRICE_PER_UNIT]
            - [101, 2004-01-01, 1, 10]
            - [102, 2004-01-02, 2, 14]
            - [103, 2004-01-01, 4, 15]
            - [201, 2004-01-01, 8, 20]
            - [202, 2004-02-01, 16, 23]
      trees:
        DEPT_TREE: { nodes: { GBL: { US: [101, 102, 103], LAT AM: [201, 202] } } }
        DATE_TREE: { nodes: { CAL2004: { JAN: [2004-01-01, 2004-01-02], FEB: [2004-02-01] } } }
    `),
    steps: [
      {
        'SALES[DEPT:101|102|103|201|202|US|LAT AM|GBL][SOMEDATE:2004-01-01|2004-01-02|2004-02-01|JAN|FEB|CAL2004]': [
          [1, _, _, 1, _, 1],
          [_, 2, _, 2, _, 2],
          [4, _, _, 4, _, 4],
          [8, _, _, 8, _, 8],
          [_, _, 16, _, 16, 16],
          [5, 2, _, 7, _, 7],
          [8, _, 16, 8, 16, 24],
          [13, 2, 16, 15, 16, 31],
        ],
      },
      { 'PRICE_PER_UNIT[DEPT:101|US][SOMEDATE:2004-01-01|JAN]': [10, _, _, _] },
      { rows: 'SALES', count: 5 },
      { note: '5 detail rows and the 25 non-zero aggregates', rows: 'SALES', options: { aggregates: true }, count: 30 },
      {
        note: '15 detail cells and 33 aggregate cells',
        rows: 'SALES',
        options: { aggregates: true, empty: true },
        count: 48,
      },
    ],
  },
  overrideTable('A'),
  overrideTable('B'),
  {
    name: 'bonuses over mixed aggregate and detail members',
    model: model(`
      dimensions:
        EMPLOYEE: { tree: { name: BUS1, detailsStartLevel: 2 } }
      cubes:
        EMPLOYEE_BONUS: { dimensions: [EMPLOYEE] }
        TOTAL_BONUS:
          dimensions: [EMPLOYEE]
          rule: |
            &TOTAL := EMPLOYEE_BONUS;
            FORCHILDREN(EMPLOYEE, &TOTAL := &TOTAL + EMPLOYEE_BONUS, #ALL);
            &TOTAL
      collections:
        BONUS: { record: BONUS, cubes: [EMPLOYEE_BONUS] }
      records:
        BONUS: { rows: [[EMPLOYEE, EMPLOYEE_BONUS], [VP, 300], [D1, 200], [D2, 100], [M1, 40], [M2, 10], [M3, 20]] }
      trees:
        BUS1: { nodes: { BUS1: { VP: { D1: [M1], D2: [M2, M3] } } } }
    `),
    steps: [
      { members: 'EMPLOYEE', is: ['+BUS1', 'VP < BUS1', 'D1 < VP', 'M1 < D1', 'D2 < VP', 'M2 < D2', 'M3 < D2'] },
      { 'EMPLOYEE_BONUS[EMPLOYEE:BUS1|VP|D1|D2|M1|M2|M3]': [300, 300, 200, 100, 40, 10, 20] },
      { 'TOTAL_BONUS[EMPLOYEE:BUS1|VP|D1|D2|M1|M2|M3]': [670, 670, 240, 130, 40, 10, 20] },
      { set: { 'EMPLOYEE_BONUS[EMPLOYEE:M3]': 25 } },
      { 'TOTAL_BONUS[EMPLOYEE:BUS1|D1|D2]': [675, 240, 135], 'EMPLOYEE_BONUS[EMPLOYEE:BUS1]': 300 },
    ],
  },
]);
