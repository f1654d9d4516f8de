// Built-ins that move along, scan or ask about a dimension.
import { FIXTURE, extend, formulas, model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

/** A dimension of `count` members m1, m2, ... and input cubes over it. */
const series = (dimension: string, count: number, ...cubes: string[]) =>
  extend(
    model(`
  dimensions:
    ${dimension}: { members: [${Array.from({ length: count }, (_, i) => `m${i + 1}`).join(', ')}] }
`),
    'cubes',
    cubes.map((cube) => `${cube}: { dimensions: [${dimension}] }`),
  );

const QUARTERS = model(`
  dimensions:
    MONTHS: { tree: CALENDAR }
  cubes:
    SALES: { dimensions: [MONTHS] }
  trees:
    CALENDAR:
      nodes: { Year: { Q1: [Jan, Feb, Mar], Q2: [Apr, May], Q3: [] } }
`);
const QUARTERS_DATA = { set: { 'SALES[MONTHS:*]': [1, 2, 4, 8, 16] } };

testCases([
  formulas(
    'AT',
    FIXTURE,
    {
      'AT(MONTHS, 3, SALES)': 40,
      'AT(MONTHS, 1, SALES)': 10,
      'AT(MONTHS, NUMMEMBERS(MONTHS), SALES)': 30,
      'AT(MONTHS, 2.9, SALES)': 20,
      'AT(MONTHS, 5, SALES) + 1': 1,
      'AT(MONTHS, 5, SALES)': null,
      'AT(MONTHS, 0, 1 / 0)': null,
      'AT(MONTHS, NOTHING, 1)': null,
      'AT(MONTHS, [MONTHS:Apr], SALES / GAPPY)': 10,
      'AT(REGION, [REGION:USA], REVENUE)': 13,
      'AT(MONTHS, "Feb", SALES)': 20,
      'AT(MONTHS, "Dec", SALES)': null,
      'AT(MONTHS, [REGION:East], SALES)': '#VALUE',
    },
    {
      over: 'EMPLOYEES',
      'AT(DEPARTMENTS, DEPT, MEMBER(DEPARTMENTS) * 1000)': [1000, 1000, 2000, null],
    },
    {
      over: 'REGION',
      'AT(REGION, PARENT(REGION), REVENUE)': [13, 13, 16],
    },
  ),

  formulas(
    'PREV and NEXT',
    FIXTURE,
    {
      over: 'MONTHS',
      'PREV(MONTHS, SALES)': [null, 10, 20, 40],
      'PREV(MONTHS, SALES, 2)': [null, null, 10, 20],
      'PREV(MONTHS, SALES, 0)': [10, 20, 40, 30],
      'PREV(MONTHS, SALES, -1)': [20, 40, 30, null],
      'PREV(MONTHS, 1 / 0)': [null, '#DIV/0', '#DIV/0', '#DIV/0'],
      '0.4 * SALES + 0.3 * PREV(MONTHS, SALES) + 0.2 * PREV(MONTHS, SALES, 2) + 0.1 * PREV(MONTHS, SALES, 3)': [
        4, 11, 24, 29,
      ],
      'NEXT(MONTHS, SALES)': [20, 40, 30, null],
      'NEXT(MONTHS, SALES, -2)': [null, null, 10, 20],
      'NEXT(MONTHS, CUMAVG(MONTHS, SALES, 3), 1)': [15, 70 / 3, 30, null],
      'NEXT(MONTHS, PREV(MONTHS, SALES))': [10, 20, 40, null],
    },
    {
      'PREV(MONTHS, SALES)': null,
      'NEXT(MONTHS, SALES)': null,
    },
  ),

  formulas(
    'PREVSELF',
    series('MONTHS', 3, 'SALES_GROWTH'),
    {
      set: { 'SALES_GROWTH[MONTHS:*]': [10, 20, 30] },
      over: 'MONTHS',
      'PREVSELF(MONTHS, 100) + SALES_GROWTH': [110, 130, 160],
      'PREVSELF(MONTHS) + SALES_GROWTH': [10, 30, 60],
      'PREVSELF(MONTHS, 100, 2) + SALES_GROWTH': [110, 120, 140],
      'PREVSELF(MONTHS, SALES_GROWTH, 2)': [10, 20, 10],
      'PREVSELF(MONTHS, IF(FIRST(MONTHS), 1, 1 / 0)) * 2': [2, 4, 8],
      'PREVSELF(MONTHS, 0, -1)': '#NUM',
    },
    {
      'PREVSELF(MONTHS)': '#VALUE',
    },
  ),

  formulas(
    'CHANGE, PCT, GROW and CONSOL',
    FIXTURE,
    {
      over: 'MONTHS',
      'CHANGE(MONTHS, SALES)': [10, 10, 20, -10],
      'CHANGE(MONTHS, SALES, 2)': [10, 20, 30, 10],
      'CHANGE(MONTHS, SALES, -1)': [-10, -20, 10, 30],
      'PCT(MONTHS, SALES)': [0, 1, 1, -0.25],
      'PCT(MONTHS, SALES, 2)': [0, 0, 3, 0.5],
      'PCT(MONTHS, GAPPY)': [0, -1, '#DIV/0', '#DIV/0'],
      'PCT(MONTHS, IF(FIRST(MONTHS), 100, 110))': [0, 0.1, 0, 0],
      'GROW(MONTHS, 100, 0.1)': [100, 110, 120, 130],
      'SALES / CONSOL(MONTHS, SALES)': [0.1, 0.2, 0.4, 0.3],
      'CONSOL(MONTHS, GAPPY / SALES)': 0.09,
    },
    {
      over: 'EMPLOYEES',
      'SALARY / CONSOL(EMPLOYEES, SALARY)': [0.1, 0.2, 0.3, 0.4],
    },
  ),

  formulas('CUMSUM and CUMAVG', FIXTURE, {
    over: 'MONTHS',
    'CUMSUM(MONTHS, SALES)': [10, 30, 70, 100],
    'CUMSUM(MONTHS, SALES, 2)': [10, 30, 60, 70],
    'CUMSUM(MONTHS, SALES, 0)': '#NUM',
    'CUMAVG(MONTHS, SALES, 2)': [10, 15, 30, 35],
    'CUMAVG(MONTHS, SALES)': [10, 15, 70 / 3, 25],
    'CUMAVG(MONTHS, SALES, 6)': [10, 15, 70 / 3, 25],
    'CUMAVG(MONTHS, GAPPY)': [6, 6, 3, 3],
    'CUMAVG(MONTHS, GAPPY, 1)': [6, '#DIV/0', 0, 3],
    'CUMSUM(MONTHS, GAPPY, 1)': [6, 0, 0, 3],
    'CUMSUM(MONTHS, IF([MONTHS:Feb], #N/A, SALES))': [10, 10, 50, 80],
    'CUMSUM(MONTHS, IF([MONTHS:Feb], 1 / 0, SALES), 2)': [10, '#DIV/0', '#DIV/0', 70],
  }),

  formulas(
    'order-based functions cross parents, and at an aggregate',
    QUARTERS,
    QUARTERS_DATA,
    {
      over: 'MONTHS',
      'PREV(MONTHS, SALES)': [null, 1, 2, 4, 8],
      'FIRST(MONTHS)': [1, 0, 0, 0, 0],
    },
    {
      over: 'MONTHS',
      aggregate: 'rule',
      at: '[MONTHS:Q1|Q2|Year|Q3]',
      'CUMSUM(MONTHS, SALES)': [7, 31, 31, 0],
      'CHANGE(MONTHS, SALES)': [2, 8, 8, 0],
      'GROW(MONTHS, 100, 0.1)': [120, 140, 140, 0],
      'PREV(MONTHS, SALES)': null,
      'FIRST(MONTHS)': 0,
    },
    {
      'FIRST(MONTHS)': 0,
    },
  ),

  formulas(
    'DSUM, DAVG, DMAX, DMIN and DCOUNT',
    FIXTURE,
    {
      'DSUM(MONTHS, SALES)': 100,
      'DAVG(MONTHS, SALES)': 25,
      'DMAX(MONTHS, SALES)': 40,
      'DMIN(MONTHS, SALES)': 10,
      'DSUM(MONTHS, SALES, SALES > 15)': 90,
      'DAVG(MONTHS, SALES, SALES > 15)': 30,
      'DMAX(MONTHS, SALES, SALES > 15)': 40,
      'DMIN(MONTHS, SALES, SALES > 15)': 20,
      'DSUM(MONTHS, SALES, SALES > 99)': 0,
      'DAVG(MONTHS, SALES, SALES > 99)': '#DIV/0',
      'DMAX(MONTHS, SALES, SALES > 99)': 0,
      'DMIN(MONTHS, SALES, SALES > 99)': 0,
      'DCOUNT(MONTHS)': 4,
      'DCOUNT(MONTHS, SALES > 15)': 3,
      'DCOUNT(REGION)': 3,
      'DSUM(REGION, REVENUE)': 16,
      'DAVG(MONTHS, GAPPY)': 3,
      'DMAX(MONTHS, -SALES)': -10,
      'DMIN(MONTHS, GAPPY, SALES < 40)': 3,
      'DAVG(MONTHS, IF(SALES > 15, SALES, #N/A))': 30,
      'DSUM(MONTHS, 6 / GAPPY)': '#DIV/0',
      'DSUM(MONTHS, 6 / GAPPY, GAPPY > 0)': 3,
      'DSUM(MONTHS, SALES, #N/A)': '#N/A',
      'DSUM(MONTHS, "a")': '#VALUE',
      'DSUM(MONTHS, DSUM(EMPLOYEES, SALES * SALARY))': 100000,
    },
    {
      format: 'text',
      'DMAX(MONTHS, IDES + SALES)': '2004-04-24',
    },
  ),

  formulas(
    'DSUM, DAVG, DMAX and DMIN without Data',
    QUARTERS,
    QUARTERS_DATA,
    {
      over: 'MONTHS',
      'DSUM(MONTHS) + 1': [1, 2, 4, 8, 16],
      'DMAX(MONTHS) + SALES': [1, 3, 7, 15, 31],
      'DMIN(MONTHS) + SALES': [1, 3, 5, 9, 17],
    },
    {
      over: 'MONTHS',
      aggregate: 'rule',
      at: '[MONTHS:Q1|Q2|Year]',
      'IF(CHILDCOUNT(MONTHS) > 0, DAVG(MONTHS), SALES)': [7 / 3, 12, 6.2],
    },
  ),

  formulas(
    'THIS',
    extend(series('PRODUCTS', 3, 'SALES', 'ADVERTISING'), 'functions', ['OUTSELLS: SALES > THIS(SALES)']),
    {
      set: { 'SALES[PRODUCTS:*]': [10, 20, 30], 'ADVERTISING[PRODUCTS:*]': [1, 2, 6] },
      over: 'PRODUCTS',
      'DAVG(PRODUCTS, ADVERTISING, SALES > THIS(SALES))': [4, 6, '#DIV/0'],
      'DCOUNT(PRODUCTS, OUTSELLS) + 1': [3, 2, 1],
      'THIS(SALES)': [10, 20, 30],
      'AT(PRODUCTS, 1, NEXT(PRODUCTS, THIS(SALES) + SALES))': [30, 40, 50],
    },
  ),

  formulas(
    'DLOOKUP, and tabulating by band',
    model(`
    dimensions:
      PRODUCTS: { members: [p1, p2, p3, p4] }
      RANGES: { members: [r1, r2, r3, r4] }
    cubes:
      SALES: { dimensions: [PRODUCTS] }
      SALES_MINIMUM: { dimensions: [RANGES] }
      LOOKUP_RATE: { dimensions: [RANGES] }
  `),
    {
      set: {
        'SALES_MINIMUM[RANGES:*]': [0, 15000, 30000, 50000],
        'LOOKUP_RATE[RANGES:*]': [0.01, 0.05, 0.08, 0.1],
        'SALES[PRODUCTS:*]': [45000, -1, 50000, 30000],
      },
      over: 'PRODUCTS',
      'DLOOKUP(RANGES, LOOKUP_RATE, SALES >= SALES_MINIMUM, 1)': [0.08, 0, 0.1, 0.08],
      'DLOOKUP(RANGES, LOOKUP_RATE, SALES >= SALES_MINIMUM)': [0.01, 0, 0.01, 0.01],
      'FORMEMBERS(RANGES, #REVERSE, IF(SALES >= SALES_MINIMUM, RETURN(LOOKUP_RATE))); RETURN(0)': [0.08, 0, 0.1, 0.08],
    },
    {
      format: 'text',
      'DLOOKUP(PRODUCTS, MEMBER(PRODUCTS), SALES = DMAX(PRODUCTS, SALES))': 'p3',
    },
    {
      'DLOOKUP(RANGES, 7, IF([RANGES:r1], 1, 1 / 0))': 7,
      'DLOOKUP(RANGES, #BLANK, 1)': null,
    },
    {
      over: 'RANGES',
      'DAVG(PRODUCTS, SALES, SALES >= SALES_MINIMUM .AND. (MEMBER(RANGES) = NUMMEMBERS(RANGES) .OR. SALES < NEXT(RANGES, SALES_MINIMUM)))':
        ['#DIV/0', '#DIV/0', 37500, 50000],
    },
  ),

  formulas(
    'GROUPSUM, GROUPAVG, GROUPMAX and GROUPMIN',
    FIXTURE,
    {
      over: 'DEPARTMENTS',
      'GROUPSUM(EMPLOYEES, SALARY, DEPT)': [300, 300, 0],
      'GROUPAVG(EMPLOYEES, SALARY, DEPT)': [150, 300, '#DIV/0'],
      'GROUPMAX(EMPLOYEES, SALARY, DEPT)': [200, 300, 0],
      'GROUPMIN(EMPLOYEES, SALARY, DEPT)': [100, 300, 0],
      'GROUPSUM(EMPLOYEES, IF(IS_OFFICER, SALARY, #N/A), DEPT)': [200, 0, 0],
    },
    {
      over: ['DEPARTMENTS', 'MONTHS'],
      at: '[DEPARTMENTS:A|B][MONTHS:Jan|Feb]',
      'GROUPMAX(EMPLOYEES, SALARY + SALES, DEPT)': [
        [210, 220],
        [310, 320],
      ],
    },
    {
      over: 'DEPARTMENTS',
      aggregate: 'rule',
      at: '[DEPARTMENTS:ALL_DEPARTMENTS]',
      'GROUPAVG(EMPLOYEES, SALARY, DEPT)': 200,
    },
  ),

  formulas(
    'GROUPSUM by two associations, one of them a date',
    model(`
    dimensions:
      TRANSACTIONS: { members: [t1, t2, t3, t4, t5] }
      PRODUCTS: { members: [Cola, Tea] }
      MONTHS: { members: [2004/01, 2004/02] }
    cubes:
      SALE_AMOUNT: { dimensions: [TRANSACTIONS] }
      PRODUCT_SOLD: { dimensions: [TRANSACTIONS], format: member, memberOf: PRODUCTS }
      SALE_DATE: { dimensions: [TRANSACTIONS], format: date }
  `),
    {
      set: {
        'SALE_AMOUNT[TRANSACTIONS:*]': [1, 2, 4, 8, 16],
        'PRODUCT_SOLD[TRANSACTIONS:*]': ['Cola', 'Cola', 'Tea', 'Cola', 'Tea'],
        'SALE_DATE[TRANSACTIONS:*]': ['2004-01-01', '2004-01-31', '2004-02-29', '2004-02-01', '2004-03-01'],
      },
      over: ['PRODUCTS', 'MONTHS'],
      'GROUPSUM(TRANSACTIONS, SALE_AMOUNT, PRODUCT_SOLD, SALE_DATE)': [
        [3, 8],
        [0, 4],
      ],
    },
    {
      over: 'MONTHS',
      'GROUPMIN(TRANSACTIONS, SALE_AMOUNT, SALE_DATE)': [1, 4],
    },
    {
      over: 'PRODUCTS',
      'GROUPMAX(TRANSACTIONS, SALE_AMOUNT, PRODUCT_SOLD)': [8, 16],
      'GROUPSUM(TRANSACTIONS, SALE_AMOUNT, SALE_DATE)': '#VALUE',
    },
  ),

  formulas(
    'GROUPBY',
    extend(FIXTURE, 'cubes', ['MANAGER: { dimensions: [EMPLOYEES], format: member, memberOf: EMPLOYEES }']),
    {
      over: 'DEPARTMENTS',
      'DCOUNT(EMPLOYEES, GROUPBY(DEPT))': [2, 1, 0],
      'DAVG(EMPLOYEES, SALARY, GROUPBY(DEPT))': [150, 300, '#DIV/0'],
      'DSUM(EMPLOYEES, SALARY, GROUPBY(DEPT) .AND. IS_OFFICER)': [200, 0, 0],
    },
    {
      'DCOUNT(EMPLOYEES, GROUPBY(DEPT))': 3,
    },
    {
      set: { 'MANAGER[EMPLOYEES:e1|e2|e3]': ['e2', 'e4', 'e4'] },
      over: 'EMPLOYEES',
      'DCOUNT(EMPLOYEES, GROUPBY(MANAGER))': [0, 1, 0, 2],
      'GROUPSUM(EMPLOYEES, SALARY, MANAGER)': [0, 100, 0, 500],
    },
  ),

  formulas(
    'MEMBER and NUMMEMBERS',
    extend(FIXTURE, 'dimensions', ['PRODUCTS: { total: ALL, members: [a, b, c, d, e, f, g, h] }', 'VOID: {}']),
    {
      over: 'MONTHS',
      'MEMBER(MONTHS)': [1, 2, 3, 4],
      'IF(MEMBER(MONTHS) <= 2, 1, 2)': [1, 1, 2, 2],
      'IF(MEMBER(MONTHS) = [MONTHS:Apr], -SALES * 10, SALES [MONTHS:Apr] * 10 / (NUMMEMBERS(MONTHS) - 1))': [
        100, 100, 100, -300,
      ],
    },
    {
      'NUMMEMBERS(Products)': 8,
      'NUMMEMBERS(REGION)': 3,
      'NUMMEMBERS(VOID)': 0,
      'MEMBER(REGION) = [REGION:World]': 1,
      'DSUM(MONTHS, MEMBER(MONTHS))': 10,
    },
  ),

  formulas(
    'PARENT, CHILDCOUNT and INSUBTREE',
    FIXTURE,
    {
      format: 'text',
      'PARENT(Region, [Region:West])': 'USA',
      'PARENT(REGION, PARENT(REGION, 1))': 'World',
      'PARENT(MONTHS, 2)': 'ALL_MONTHS',
      'PARENT(REGION, [REGION:World])': '1',
    },
    {
      'PARENT(REGION, 0)': '#N/A',
      'PARENT(REGION, [MONTHS:Jan])': '#N/A',
      'CHILDCOUNT(REGION, #DIRECT, [REGION:World])': 2,
      'CHILDCOUNT(REGION, #ALL, [REGION:World])': 4,
      'CHILDCOUNT(REGION, #DETAILS, [REGION:World])': 3,
      'CHILDCOUNT(REGION)': 2,
      'CHILDCOUNT(EMPLOYEES)': 4,
      'CHILDCOUNT(REGION, 4)': '#VALUE',
      'CHILDCOUNT(REGION, #ALL, [MONTHS:Jan])': '#REF',
      'INSUBTREE(REGION, [REGION:World], [REGION:East])': 1,
      'INSUBTREE(REGION, [REGION:USA], [REGION:USA])': 1,
      'INSUBTREE(REGION, [REGION:East], [REGION:USA])': 0,
      'INSUBTREE(REGION, [REGION:USA], 0)': 0,
    },
    {
      over: 'REGION',
      'INSUBTREE(REGION, [REGION:USA])': [1, 1, 0],
      'CHILDCOUNT(REGION)': 0,
      'PARENT(REGION) = [REGION:World]': [0, 0, 1],
    },
  ),

  formulas(
    'MBR2TEXT and TEXT2MBR, with their aliases',
    FIXTURE,
    {
      over: 'MONTHS',
      format: 'text',
      'MBR2TEXT(MONTHS)': ['Jan', 'Feb', 'Mar', 'Apr'],
      'MBR2TXT(MONTHS, MEMBER(MONTHS) - 1)': ['', 'Jan', 'Feb', 'Mar'],
    },
    {
      over: 'EMPLOYEES',
      format: 'text',
      'MBR2TEXT(DEPARTMENTS, DEPT)': ['A', 'A', 'B', ''],
    },
    {
      format: 'text',
      'MBR2TEXT(REGION, [REGION:USA])': 'USA',
      'MBR2TEXT(MONTHS, 99)': '',
      'TEXT2MBR(REGION, "USA")': 'USA',
    },
    {
      'TEXT2MBR(MONTHS, "Feb") = [MONTHS:Feb]': 1,
      'TEXT2MBR(MONTHS, "feb")': 0,
      'TEXT2MBR(MONTHS, "Dec") + NUMMEMBERS(MONTHS)': 4,
      'AT(MONTHS, TXT2MBR(MONTHS, "M" + "ar"), SALES)': 40,
      'AT(MONTHS, TXT2MBR("Feb"), SALES)': 20,
    },
  ),

  formulas(
    'the calculation date: DATE, DAY, MONTH and YEAR',
    model(`
    dimensions:
      DAYS: { total: ALL_DAYS, members: [2004/12/02, 2005/01/02, 2005/01/03, 2005/02/02] }
      MONTHS: { members: [2004/12, 2005/01] }
      NUMBERS: { members: [1, 2, 3] }
    cubes:
      RECEIPTS: { dimensions: [DAYS] }
  `),
    {
      set: { 'RECEIPTS[DAYS:*]': [10, 20, 40, 60] },
      over: 'DAYS',
      'DAY()': [2, 2, 3, 2],
      'MONTH()': [12, 1, 1, 2],
      'YEAR()': [2004, 2005, 2005, 2005],
      'DAY(MEMBER(DAYS))': [2, 2, 3, 2],
      'IF(YEAR() = 2005, 300 / 3, 0)': [0, 100, 100, 100],
      'NEXT(DAYS, MONTH())': [1, 1, 2, null],
    },
    {
      over: 'MONTHS',
      format: 'date',
      'DATE()': ['2004-12-01', '2005-01-01'],
    },
    {
      over: 'MONTHS',
      'DSUM(DAYS, RECEIPTS, MONTH() = THIS(MONTH()))': [10, 60],
    },
    {
      over: 'NUMBERS',
      'DAVG(DAYS, RECEIPTS, DAY() = MEMBER(NUMBERS))': ['#DIV/0', 30, 40],
      'DAVG(DAYS, RECEIPTS, MONTH() = MEMBER(NUMBERS))': [30, 60, '#DIV/0'],
      'YEAR()': '#N/A',
    },
    {
      over: 'DAYS',
      aggregate: 'rule',
      at: '[DAYS:ALL_DAYS]',
      'YEAR()': '#N/A',
    },
  ),

  formulas('MEDIAN, PERCENTILE and QUARTILE', series('STUDENTS', 9, 'SCORES'), {
    set: { 'SCORES[STUDENTS:*]': [7, 1, 4, 2, 12, null, 9, 8, 10] },
    'MEDIAN(STUDENTS, SCORES)': 7.5,
    'MEDIAN(STUDENTS, SCORES, MEMBER(STUDENTS) <= 6)': 4,
    'MEDIAN(STUDENTS, SCORES, 0)': '#N/A',
    'MEDIAN(STUDENTS, IF(SCORES > 8, SCORES, #N/A))': 10,
    'MEDIAN(STUDENTS, 1 / (SCORES - 7))': '#DIV/0',
    'PERCENTILE(STUDENTS, SCORES, 90%)': 10.6,
    'PERCENTILE(STUDENTS, SCORES, 90%, 1)': 12,
    'PERCENTILE(STUDENTS, SCORES, 1.1)': '#NUM',
    'PERCENTILE(STUDENTS, SCORES, 50%, MEMBER(STUDENTS) <= 4)': 3,
    'PERCENTILE(STUDENTS, SCORES, 25%, MEMBER(STUDENTS) <= 4)': 1.75,
    'PERCENTILE(STUDENTS, SCORES, 25%, 1, MEMBER(STUDENTS) <= 4)': 1.25,
    'QUARTILE(STUDENTS, SCORES, 1)': 3.5,
    'QUARTILE(STUDENTS, SCORES, 2)': 7.5,
    'QUARTILE(STUDENTS, SCORES, 3)': 9.25,
    'QUARTILE(STUDENTS, SCORES, 1, 1)': 2.5,
    'QUARTILE(STUDENTS, SCORES, 2, 1)': 7.5,
    'QUARTILE(STUDENTS, SCORES, 3, 1)': 9.75,
    'QUARTILE(STUDENTS, SCORES, 0, 1)': 1,
    'QUARTILE(STUDENTS, SCORES, 4)': 12,
    'QUARTILE(STUDENTS, SCORES, 1.9)': 3.5,
    'QUARTILE(STUDENTS, SCORES, 5)': '#NUM',
    'QUARTILE(STUDENTS, SCORES, 2, MEMBER(STUDENTS) <= 4)': 3,
  }),

  formulas('VAR and STDEV', series('TESTS', 9, 'SCORES'), {
    set: { 'SCORES[TESTS:*]': [2, 4, 4, 4, null, 5, 5, 7, 9] },
    'VAR(TESTS, SCORES)': 4,
    'STDEV(TESTS, SCORES)': 2,
    'STDEV(TESTS, SCORES, 0)': 2,
    'VAR(TESTS, SCORES, 1)': 4.5714285714,
    'STDEV(TESTS, SCORES, 1)': 2.1380899353,
    'VAR(TESTS, SCORES, 0, SCORES > 5)': 1,
    'STDEV(TESTS, SCORES, 0, SCORES > 7)': 0,
    'VAR(TESTS, SCORES, 1, SCORES > 7)': '#DIV/0',
    'STDEV(TESTS, SCORES, 0, SCORES > 9)': '#N/A',
    'VAR(TESTS, SCORES + 1e9, 0, SCORES > 0)': 4,
  }),

  formulas(
    'SLOPE and INTERCEPT',
    model(`
    dimensions:
      MONTHS: { members: [2004/01, 2004/02, 2004/03, 2004/04, 2004/05, 2004/06] }
    cubes:
      SALES: { dimensions: [MONTHS] }
      LAST_ACTUAL_DATE: { format: date, value: 2004-04-01 }
      TREND_SLOPE: { rule: "SLOPE(MONTHS, SALES, MEMBER(MONTHS), MEMBER(MONTHS) <= LAST_ACTUAL_DATE)" }
      TREND_START: { rule: "INTERCEPT(MONTHS, SALES, MEMBER(MONTHS), MEMBER(MONTHS) <= LAST_ACTUAL_DATE)" }
  `),
    {
      set: { 'SALES[MONTHS:*]': [2, 4, 5, 8, null, 100] },
      TREND_SLOPE: 1.9,
      TREND_START: { near: 0, within: 1e-12 },
      'SLOPE(MONTHS, SALES, MEMBER(MONTHS), MEMBER(MONTHS) <= 5)': 1.9,
      'SLOPE(MONTHS, SALES, MEMBER(MONTHS), MEMBER(MONTHS) <= [MONTHS:2004/04])': 1.9,
      'INTERCEPT(MONTHS, 3 * SALES + 7, SALES)': 7,
      'SLOPE(MONTHS, SALES, 1)': '#DIV/0',
      'INTERCEPT(MONTHS, SALES, SALES, 0)': '#N/A',
    },
    {
      over: 'MONTHS',
      'IF(DATE() > LAST_ACTUAL_DATE, TREND_START + TREND_SLOPE * MEMBER(MONTHS), 0)': [0, 0, 0, 0, 9.5, 11.4],
    },
  ),

  formulas('NPV and IRR', series('MONTHS', 4, 'CASH_FLOW', 'LATE'), {
    set: { 'CASH_FLOW[MONTHS:*]': [-1000, 500, 400, 300], 'LATE[MONTHS:*]': [-100, null, 0, 133.1] },
    'NPV(MONTHS, 0.1, CASH_FLOW)': 9.5621883751,
    'NPV(MONTHS, 0.1, CASH_FLOW, 1)': 10.5184072126,
    'NPV(MONTHS, 0, CASH_FLOW)': 200,
    'NPV(MONTHS, 1, CASH_FLOW, 0, MEMBER(MONTHS) <> 2)': -500 + 100 + 37.5,
    'NPV(MONTHS, 1, LATE, 1)': -100 + 133.1 / 8,
    'NPV(MONTHS, 0.1, CASH_FLOW, 0, 0)': 0,
    'NPV(MONTHS, -1, CASH_FLOW)': '#DIV/0',
    'NPV(MONTHS, 0.1, IF(FIRST(MONTHS), #N/A, 1))': '#N/A',
    'IRR(MONTHS, CASH_FLOW)': 0.1065168124,
    'IRR(MONTHS, CASH_FLOW, 0.5)': 0.1065168124,
    'IRR(MONTHS, LATE)': 0.1,
    'IRR(MONTHS, LATE, 0, LATE <> 0)': 0.331,
    'IRR(MONTHS, ABS(CASH_FLOW))': '#NUM',
    'IRR(MONTHS, CASH_FLOW, -1)': '#NUM',
  }),
]);
