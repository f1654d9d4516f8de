import { EMPTY_MODEL, FIXTURE, extend, formulas, model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const GRID = model(`
  dimensions:
    PRODUCTS: { total: ALL, members: [Cola, Hard Drives] }
    MONTHS: { members: [2004/02, 2004/03] }
  cubes:
    UNITS: { dimensions: [PRODUCTS, MONTHS] }
    PRICE: { dimensions: [PRODUCTS], aggregate: none }
    COLOR: { dimensions: [PRODUCTS], format: text }
`);
const GRID_DATA = {
  set: {
    'UNITS[PRODUCTS:*][MONTHS:*]': [
      [1, 2],
      [10, 20],
    ],
    'PRICE[PRODUCTS:*]': [3, 5],
    'COLOR[PRODUCTS:*]': ['red', 'grey'],
  },
};

testCases([
  formulas('arithmetic precedence and grouping', EMPTY_MODEL, {
    '3 + 2 * 4': 11,
    '(3 + 2) * 4': 20,
    '(8 + (3 + 2) * 4) * (6 + 7)': 364,
    '8 / 4 * 2': 4,
    '8 / 4 / 2': 1,
    '5 - 2 + 1': 4,
    '5 - 2 - 1': 2,
    '2^3^2': 64,
    '2^-1': 0.5,
    '2^-1^2': 0.25,
    '-2^2': -4,
    '(-2)^2': 4,
    '2 * 3^2': 18,
    '+3': 3,
    '--3': 3,
    '2 * -3': -6,
    '2 - -3': 5,
    '-0': 0,
    '0 * -1': 0,
  }),

  formulas('comparisons and logical operators', EMPTY_MODEL, {
    '1 = 1': 1,
    '1 <> 1': 0,
    '1 < 2': 1,
    '2 > 2': 0,
    '2 <= 2': 1,
    '1 >= 2': 0,
    '1 + 2 < 2 * 2': 1,
    '3 > 2 > 1': 0,
    '0.1 + 0.2 = 0.3': 0,
    '1 .OR. 0 .AND. 0': 0,
    '0 .AND. 0 .OR. 1': 1,
    '1 .OR. (0 .AND. 0)': 1,
    '.NOT. 1 = 2': 1,
    '.NOT. 0 .AND. 0': 0,
    '.NOT. (0 .OR. 0)': 1,
    '.NOT. .NOT. 7': 1,
    '5 .AND. -3': 1,
    '0 .OR. 0.5': 1,
  }),

  formulas('short circuits and left-to-right evaluation', EMPTY_MODEL, {
    '0 .AND. 1 / 0': 0,
    '1 .OR. 1 / 0': 1,
    '1 .AND. 1 / 0': '#DIV/0',
    '#N/A .OR. 1': '#N/A',
    '0 .AND. INC(&X); &X': 0,
    '0 .OR. INC(&X); &X': 1,
    '1 / 0 + INC(&X); &X': 1,
    'INC(&X) * 10 + INC(&X)': 12,
    '&X := 1; &X + (&X := 5)': 6,
    'MOD(INC(&X, 7), DEC(&X, 3))': 3,
  }),

  formulas(
    'tokens',
    FIXTURE,
    {
      '.5': 0.5,
      '1e-3': 0.001,
      '2E+2': 200,
      '90%': 0.9,
      '1.AND.2': 1,
      '1 << one >> + << two\nlines, "and a quote >> 2': 3,
      '\n  ABS (\n-4 )\n\n': 4,
      'PI( )': Math.PI,
      'abs(-1) + Sales[months:Jan] + #true': 12,
      '1 .and. .not. 0': 1,
      '& Max_1 := 2; &MAX_1': 2,
    },
    {
      format: 'text',
      '"say ""hi"""': 'say "hi"',
      '"a << b >> c"': 'a << b >> c',
      '""': '',
      '"back\\slash ${x} `"': 'back\\slash ${x} `',
    },
  ),

  formulas('constants', EMPTY_MODEL, {
    '#TRUE': 1,
    '#FALSE': 0,
    '#DEFAULT': 1,
    '#PI': Math.PI,
    '#E': Math.E,
    '#BASE_E': Math.E,
    '#BLANK': null,
    '#N/A': '#N/A',
    '#FORWARD': 0,
    '#REVERSE': 1,
    '#DIRECT': 1,
    '#ALL': 2,
    '#DETAILS': 3,
  }),

  formulas('error values', EMPTY_MODEL, {
    '1 / 0': '#DIV/0',
    '0 / 0': '#DIV/0',
    '0 ^ 0': 1,
    '0 ^ -1': '#DIV/0',
    '(-8) ^ 0.5': '#NUM',
    '(-2) ^ 3': -8,
    '1e308 * 10': '#NUM',
    '10 ^ 400': '#NUM',
    '1e308 + 1e308': '#NUM',
    '#N/A + 1 / 0': '#N/A',
    '1 / 0 + #N/A': '#DIV/0',
    '0 * #N/A': '#N/A',
    '#N/A / 0': '#N/A',
    '-#N/A': '#N/A',
    '1 / 0 > 1': '#DIV/0',
    '.NOT. #N/A': '#N/A',
    'IF(1 / 0, 1, 2)': '#DIV/0',
    'ABS(SQRT(-1))': '#NUM',
  }),

  formulas(
    'tests for #N/A and #BLANK',
    FIXTURE,
    {
      '#N/A = #N/A': 1,
      '5 = #N/A': 0,
      '#N/A <> 5': 1,
      '1 / 0 = #N/A': 0,
      'NOTHING = #N/A': 0,
      '&X := #N/A; #N/A = &X': 1,
      '&X := #N/A; 5 = &X': '#N/A',
      'NOTHING = #BLANK': 1,
      '#BLANK = NO_TEXT': 1,
      '"" = #BLANK': 1,
      '0 = #BLANK': 0,
      '0 <> #BLANK': 1,
      '1 / 0 = #BLANK': 0,
    },
    {
      over: 'MONTHS',
      'GAPPY = #BLANK': [0, 1, 0, 0],
      'GAPPY = 0': [0, 1, 1, 0],
    },
  ),

  formulas(
    'blank acts as 0, empty text or false, and is kept when passed on',
    FIXTURE,
    {
      NOTHING: null,
      'NOTHING + 1': 1,
      'NOTHING + NOTHING': 0,
      'NOTHING * 5': 0,
      '1 / NOTHING': '#DIV/0',
      'NOTHING < 1': 1,
      'IF(NOTHING, 1, 2)': 2,
      '.NOT. NOTHING': 1,
      'IF(1, NOTHING, 2)': null,
      '&X := NOTHING; &X': null,
      'NO_TEXT = ""': 1,
      'LEN(NO_TEXT)': 0,
    },
    {
      format: 'text',
      NO_TEXT: null,
      'NO_TEXT + "a"': 'a',
    },
    {
      over: 'MONTHS',
      GAPPY: [6, null, 0, 3],
      'GAPPY * 2': [12, 0, 0, 6],
      'GAPPY + 1': [7, 1, 1, 4],
      '6 / GAPPY': [1, '#DIV/0', '#DIV/0', 2],
    },
  ),

  formulas(
    'text in operators',
    FIXTURE,
    {
      '"a" = "a"': 1,
      '"a" = "A"': 0,
      '"Z" < "a"': 1,
      '"10" < "9"': 1,
      '"\uFF5E" < "\u{1F600}"': 1,
      '"1" = 1': 0,
      '"1" <> 1': 1,
      '"1" < 2': '#VALUE',
      'IDES = "2004-03-15"': 0,
      '"1" + 1': '#VALUE',
      '"2" * "3"': '#VALUE',
      '-"1"': '#VALUE',
      'IF("yes", 1, 2)': '#VALUE',
      'LEN(12.5)': 4,
      'LEN(IDES)': 10,
      'LEN([REGION:East])': 4,
    },
    {
      format: 'text',
      '"Cube" + "wright"': 'Cubewright',
      '"a" + 1': '#VALUE',
      'LEFT("abcdef", 2.9)': 'ab',
    },
  ),

  formulas(
    'dates',
    FIXTURE,
    {
      IDES: 38061,
      '(IDES + 20) - IDES': 20,
      'IDES + 1 > IDES': 1,
      'IDES = 38061': 1,
    },
    {
      format: 'date',
      'IDES + 17': '2004-04-01',
      'IDES - 15': '2004-02-29',
      '38061.9 + 0': '2004-03-15',
      'IDES + 1e7': '#NUM',
      '"soon"': '#VALUE',
      NOTHING: null,
    },
    {
      format: 'text',
      'IDES + 1': '2004-03-16',
      '(IDES + 1) - IDES': '1',
    },
  ),

  formulas(
    'a result is converted to the format of its cube',
    FIXTURE,
    {
      '"12"': '#VALUE',
      '[MONTHS:Mar]': 3,
    },
    {
      format: 'text',
      '1 / 4': '0.25',
      '0.1 + 0.2': '0.30000000000000004',
      IDES: '2004-03-15',
      '[MONTHS:Mar]': 'Mar',
      '1 / 0': '#DIV/0',
      '#BLANK': null,
    },
    {
      over: 'EMPLOYEES',
      format: 'member',
      memberOf: 'DEPARTMENTS',
      DEPT: ['A', 'A', 'B', null],
      'MEMBER(EMPLOYEES) - 1': [null, 'A', 'B', 'C'],
      '"C"': 'C',
      '"Z"': '#REF',
      '50 + 49': '#REF',
      '#N/A': '#N/A',
    },
  ),

  formulas('members as numbers and in comparisons', FIXTURE, {
    '[REGION:East] + 0': 1,
    '[REGION:UK] + 0': 3,
    '[REGION:World] + 0': 4,
    '[REGION:USA] + 0': 5,
    '[MONTHS:Jan] = "Jan"': 1,
    '[MONTHS:Jan] < [MONTHS:Feb]': 1,
    '[MONTHS:Feb] = 2': 1,
    '[MONTHS:Jan] = [REGION:East]': 0,
    '[MONTHS:Jan] <> [REGION:East]': 1,
    '[MONTHS:Jan] < [REGION:West]': '#VALUE',
  }),

  formulas(
    'a smaller cube is repeated, and a missing dimension is read at its total',
    GRID,
    GRID_DATA,
    {
      over: ['PRODUCTS', 'MONTHS'],
      'UNITS * PRICE': [
        [3, 6],
        [50, 100],
      ],
    },
    {
      over: ['MONTHS', 'PRODUCTS'],
      UNITS: [
        [1, 10],
        [2, 20],
      ],
    },
    {
      over: 'MONTHS',
      UNITS: [11, 22],
    },
    {
      over: 'PRODUCTS',
      UNITS: [3, 30],
    },
    {
      UNITS: 33,
      PRICE: 8,
      'PRICE[PRODUCTS:ALL]': null,
    },
    {
      format: 'text',
      COLOR: '#VALUE',
    },
  ),

  formulas(
    'slices and the spelling of member references',
    GRID,
    GRID_DATA,
    {
      'UNITS [PRODUCTS.Hard Drives] [MONTHS.2004/03]': 20,
      'UNITS[MONTHS:2004/03][PRODUCTS:Cola]': 2,
      'UNITS[ PRODUCTS : Cola ]': 3,
      'UNITS[PRODUCTS:hard drives]': 30,
      'UNITS[PRODUCTS:ALL][MONTHS:2004/02]': 11,
      'PRICE[PRODUCTS:Cola][MONTHS:2004/03]': 3,
    },
    {
      over: ['PRODUCTS', 'MONTHS'],
      'UNITS / UNITS[PRODUCTS:Cola]': [
        [1, 1],
        [10, 10],
      ],
      'UNITS - UNITS[MONTHS:2004/02]': [
        [0, 1],
        [0, 10],
      ],
    },
  ),

  formulas(
    'a member reference as a condition and as a value',
    extend(FIXTURE, 'functions', ['PICK: ARGUMENTS(@When); IF(@When, 1, 2)']),
    {
      over: 'MONTHS',
      'IF([MONTHS:Feb], 1, 2)': [2, 1, 2, 2],
      'IF(([MONTHS:Feb]), 1, 2)': [2, 1, 2, 2],
      'PICK([MONTHS:Feb])': [2, 1, 2, 2],
      '[MONTHS:Jan] .OR. [MONTHS:Apr]': [1, 0, 0, 1],
      '.NOT. [MONTHS:Jan]': [0, 1, 1, 1],
      'CASE([MONTHS:Jan] : 5, [MONTHS:Mar] : 6, #DEFAULT : 7)': [5, 7, 6, 7],
      'MEMBER(MONTHS) = [MONTHS:Mar]': [0, 0, 1, 0],
      '&M := [MONTHS:Feb]; IF(&M, 1, 2)': 1,
      'DSUM(MONTHS, SALES, [MONTHS:Mar])': 40,
    },
  ),

  formulas(
    "the manual's allocation of Administration's expense",
    model(`
    dimensions:
      DEPARTMENTS: { members: [Administration, Data Processing, Sales, Support] }
    cubes:
      EXPENSE: { dimensions: [DEPARTMENTS] }
  `),
    {
      set: { 'EXPENSE[DEPARTMENTS:*]': [90, 10, 20, 30] },
      over: 'DEPARTMENTS',
      'IF([DEPARTMENTS:Administration], - EXPENSE, EXPENSE[DEPARTMENTS:Administration] / (NUMMEMBERS(DEPARTMENTS) - 1))':
        [-90, 30, 30, 30],
    },
  ),

  formulas(
    "the manual's account categories",
    model(`
    dimensions:
      ACCOUNTS: { members: [1000, 2100, 3050, 4000] }
      ACCT_CAT: { members: [Assets, Liabilities, Income, Expense] }
  `),
    {
      over: 'ACCOUNTS',
      format: 'member',
      memberOf: 'ACCT_CAT',
      [`&AcctCode := LEFT(MBR2TEXT(ACCOUNTS), 1);
      CASE(&AcctCode = "1" : [ACCT_CAT:Assets], &AcctCode = "2" : [ACCT_CAT:Liabilities],
           &AcctCode = "3" : [ACCT_CAT:Income], #DEFAULT : [ACCT_CAT: Expense])`]: [
        'Assets',
        'Liabilities',
        'Income',
        'Expense',
      ],
    },
  ),

  {
    name: 'a member that the data does not bring is #REF, or false as a condition, until it arrives',
    model: model(`
      dimensions:
        CITY: {}
      cubes:
        SALES: { dimensions: [CITY] }
        ROME: { rule: "SALES[CITY:Rome]" }
        IS_ROME: { dimensions: [CITY], rule: "IF([CITY:Rome], 1, 2)" }
      collections:
        IN: { record: IN, cubes: [SALES] }
      records:
        IN: { rows: [[CITY, SALES], [Oslo, 1]] }
    `),
    steps: [
      { ROME: '#REF', 'IS_ROME[CITY:Oslo]': 2 },
      { set: { 'SALES[CITY:Rome]': 7 } },
      { ROME: 7, 'IS_ROME[CITY:Oslo|Rome]': [2, 1] },
    ],
  },

  formulas(
    'a binding does not reach into the formula of another cube',
    extend(FIXTURE, 'cubes', ['WHOLE: { rule: SALES }', 'PI: { value: 3 }']),
    {
      'AT(MONTHS, 1, WHOLE)': 100,
      'AT(MONTHS, 1, SALES + AT(MONTHS, 2, SALES) + SALES)': 40,
      'PI() - PI': Math.PI - 3,
    },
  ),

  {
    name: 'evaluate',
    model: FIXTURE,
    steps: [
      { evaluate: '3 + 2 * 4', is: 11 },
      { evaluate: 'SALES', is: 100 },
      { evaluate: 'CUMSUM(MONTHS, SALES)', at: { MONTHS: 'Mar' }, is: 70 },
      { evaluate: 'REVENUE', at: { REGION: 'USA' }, is: 13 },
      { evaluate: 'DEPT', at: { EMPLOYEES: 'e3' }, is: 'B' },
      { evaluate: 'IDES + 1', is: '2004-03-16' },
      { evaluate: 'UPPER("a")', is: 'A' },
      { evaluate: 'NOTHING', is: null },
      { evaluate: '1 / 0', is: '#DIV/0' },
      { refused: 'MODEL_INVALID', evaluate: '1 +' },
      { evaluate: 'THISCUBE()', is: '#VALUE' },
      { set: { 'SALES[MONTHS:Jan]': 11 } },
      { evaluate: 'SALES', is: 101 },
    ],
  },
]);
