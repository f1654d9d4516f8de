// Built-ins that need no dimension: mathematics, text, dates and finance.
import { EMPTY_MODEL, FIXTURE, formulas, model, printed } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const ALMOST_ZERO = { near: 0, within: 1e-10 };

testCases([
  formulas('ABS, SQRT, LN, E and PI', EMPTY_MODEL, {
    'ABS(5)': 5,
    'ABS(-5)': 5,
    'ABS(0)': 0,
    'ABS("5")': '#VALUE',
    'SQRT(25)': 5,
    'SQRT(2)': 1.4142135624,
    'SQRT(0)': 0,
    'SQRT(-25)': '#NUM',
    'LN(7)': 1.9459101491,
    'LN(E() ^ 5)': 5,
    'LN(25) / LN(5)': 2,
    'LN(-7)': '#NUM',
    'LN(0)': '#NUM',
    'E()': 2.7182818285,
    'E() ^ 5': 148.4131591026,
    'PI()': 3.1415926536,
    'PI() * 2 ^ 2': 12.5663706144,
  }),

  formulas('SIN, COS, TAN, ASIN, ACOS and ATAN', EMPTY_MODEL, {
    'SIN(PI() / 6)': 0.5,
    'SIN(PI() / 2)': 1,
    'SIN(45 * PI() / 180)': 0.7071067812,
    'COS(PI() / 3)': 0.5,
    'COS(PI() / 2)': ALMOST_ZERO,
    'COS(PI() / 2) = 0': 0,
    'COS(45 * PI() / 180)': 0.7071067812,
    'TAN(PI())': ALMOST_ZERO,
    'TAN(PI() / 4)': 1,
    'TAN(45 * PI() / 180)': 1,
    'ASIN(0.5)': 0.5235987756,
    'ASIN(0.5) * 180 / PI()': 30,
    'ASIN(SQRT(2) / 2)': 0.7853981634,
    'ASIN(SQRT(2) / 2) * 180 / PI()': 45,
    'ACOS(0.5)': 1.0471975512,
    'ACOS(0.5) * 180 / PI()': 60,
    'ACOS(SQRT(2) / 2)': 0.7853981634,
    'ACOS(SQRT(2) / 2) * 180 / PI()': 45,
    'ATAN(0.5)': 0.463647609,
    'ATAN(0.5) * 180 / PI()': 26.5650511771,
    'ATAN(1)': 0.7853981634,
    'ATAN(1) * 180 / PI()': 45,
    'ASIN(-1.1)': '#NUM',
    'ACOS(2)': '#NUM',
  }),

  formulas(
    'MAX, MIN and MOD',
    FIXTURE,
    {
      'MAX(4, 3, 2, 1)': 4,
      'MAX(-2)': -2,
      'MAX(100 - 130, 0)': 0,
      'MAX(1, #N/A)': '#N/A',
      'MAX(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)': 16,
      'MIN(4, 3, 2, 1)': 1,
      'MIN(-2, -3)': -3,
      'MIN(#N/A, 1)': '#N/A',
      'MOD(10, 4)': 2,
      'MOD(15, 10)': 5,
      'MOD(15, 5)': 0,
      'MOD(15, 0)': '#DIV/0',
      'MOD(-3, 2)': 1,
      'MOD(3, -2)': -1,
      'MOD(5.5, 2)': 1.5,
    },
    {
      format: 'date',
      'MAX(IDES, IDES + 1)': '2004-03-16',
      'MIN(IDES, IDES + 1)': '2004-03-15',
    },
  ),

  formulas('ROUND and TRUNC', EMPTY_MODEL, {
    'ROUND(14)': 14,
    'ROUND(14.3)': 14,
    'ROUND(14, 0)': 14,
    'ROUND(14.3, 0)': 14,
    'ROUND(14.5, 0)': 15,
    'ROUND(14.7, 0)': 15,
    'ROUND(34.56789, 4)': 34.5679,
    'ROUND(-14.5)': -15,
    'ROUND(1.005, 2)': 1.01,
    'ROUND(0.7 / 0.2)': 4,
    'ROUND(1250, -2)': 1300,
    'ROUND(-1249, -2)': -1200,
    'ROUND(1.26, 1.9)': 1.3,
    'ROUND(0.1 + 0.2, 2) = 0.3': 1,
    'TRUNC(14)': 14,
    'TRUNC(14.3)': 14,
    'TRUNC(14.7)': 14,
    'TRUNC(-14.7)': -14,
    'TRUNC(-0.5)': 0,
    'ROUND(-0.4)': 0,
  }),

  {
    name: 'RAND differs between cells and is not volatile',
    model: model(`
      dimensions:
        DRAWS: { members: [a, b, c, d, e, f] }
      cubes:
        DRAW: { dimensions: [DRAWS], rule: RAND() }
        KEEP: { value: 1 }
        KEPT: { dimensions: [DRAWS], rule: "IF(KEEP, DRAW, SELF())" }
        IN_RANGE: { dimensions: [DRAWS], rule: DRAW >= 0 .AND. DRAW < 1 }
        ALIKE: { dimensions: [DRAWS], rule: "DCOUNT(DRAWS, DRAW = THIS(DRAW))" }
        UNCHANGED: { dimensions: [DRAWS], rule: DRAW = KEPT }
        AFRESH: { rule: RAND() <> RAND() }
    `),
    steps: [
      { 'IN_RANGE[DRAWS:*]': 1, 'ALIKE[DRAWS:*]': 1, AFRESH: 1 },
      { set: { KEEP: 0 } },
      { recalculate: true },
      { recalculate: true },
      { 'UNCHANGED[DRAWS:*]': 1 },
    ],
  },

  formulas(
    'LEFT, RIGHT, MID and LEN',
    EMPTY_MODEL,
    {
      format: 'text',
      'LEFT("StringFun", 6)': 'String',
      'LEFT("abc", 9)': 'abc',
      'LEFT("abc", 0)': '',
      'LEFT("abc", -1)': '#NUM',
      'LEFT("😀bc", 1)': '😀',
      'RIGHT("StringFun", 3)': 'Fun',
      'RIGHT("abc", 9)': 'abc',
      'RIGHT("abc", 0)': '',
      'RIGHT("abc", -1)': '#NUM',
      'RIGHT(2024, 2)': '24',
      'MID("StringFun", 6, 3)': 'Fun',
      'MID("StringFun", 0, 1)': 'S',
      'MID("StringFun", 3)': 'ingFun',
      'MID("abc", 3)': '',
      'MID("abc", -1)': '#NUM',
      'MID("😀bc", 1, 1)': 'b',
      'MID("key=value", FIND("key=value", "=", 1) - 1)': '=value',
    },
    {
      'LEN("StringFun")': 9,
      'LEN("")': 0,
      'LEN("é😀")': 2,
    },
  ),

  formulas(
    'LOWER, UPPER, REPLACE, CHR and ASC',
    EMPTY_MODEL,
    {
      format: 'text',
      'LOWER("StringFun")': 'stringfun',
      'UPPER("StringFun")': 'STRINGFUN',
      'UPPER("café i")': 'CAFÉ I',
      'REPLACE("StringFun", "Fun", "Number")': 'StringNumber',
      'REPLACE("a.b.c", ".", "$&")': 'a$&b$&c',
      'REPLACE("aaa", "aa", "a")': 'aa',
      'REPLACE("Fun", "fun", "x")': 'Fun',
      'REPLACE("abc", "", "x")': 'abc',
      'CHR(65)': 'A',
      'CHR(233)': 'é',
      'CHR(256)': '#VALUE',
      'CHR(-1)': '#VALUE',
    },
    {
      'ASC("ABC")': 65,
      'ASC("€")': 8364,
      'ASC("😀")': 128512,
      'ASC("")': '#VALUE',
    },
  ),

  formulas(
    'FIND and MATCH',
    model(`
    cubes:
      TITLE: { format: text, value: A Quick Brown Fox }
      PATTERN: { format: text, value: brown }
  `),
    {
      'FIND("banana", "an", 3)': 4,
      'FIND("banana", "x", 1)': 0,
      'FIND("banana", "an")': 2,
      'FIND("banana", "AN")': 0,
      'FIND("banana", "a", 0)': '#VALUE',
      'FIND("banana", "", 3)': 3,
      'FIND("banana", "", 7)': 7,
      'FIND("banana", "", 8)': 0,
      'FIND("😀a", "a")': 2,
      'IF(FIND("Expense: travel", "Expense", 1) = 1, #TRUE, #FALSE)': 1,
      'MATCH(Title, "A quick brown fox")': 1,
      'MATCH(Title, "brown")': 1,
      'MATCH(Title, Pattern)': 1,
      'MATCH(Title, "a quick brown fox", 1)': 0,
      'MATCH(Title, "A Quick Brown", 1, 1)': 0,
      'MATCH(Title, "a quick brown fox", 0, 1)': 1,
      'MATCH(Title, "a quick", 0, 2)': 1,
      'MATCH(Title, "fox", 0, 3)': 1,
      'MATCH(Title, "fox", 0, 2)': 0,
      'MATCH(Title, "B.*n")': 0,
      'MATCH(Title, "")': 1,
      'MATCH(Title, "", 0, 1)': 0,
      'MATCH(Title, "fox", 0, 4)': '#NUM',
    },
  ),

  formulas(
    'NUM2TEXT and TEXT2NUM',
    EMPTY_MODEL,
    {
      format: 'text',
      'NUM2TEXT(10.23457, 3)': '10.234',
      'NUM2TEXT(0.29, 2)': '0.29',
      'NUM2TEXT(5, 2)': '5.00',
      'NUM2TEXT(1234567.891)': '1234567.891',
      'NUM2TEXT(-12.9, 0)': '-12',
      'NUM2TEXT(-0.001, 2)': '0.00',
      'NUM2TEXT(1e21)': '1000000000000000000000',
      'NUM2TEXT(1e-7)': '0.0000001',
      'NUM2TEXT(1, -1)': '#NUM',
    },
    {
      'TEXT2NUM("100,000")': 100000,
      'TEXT2NUM("10%")': 0.1,
      'TEXT2NUM("10")': 10,
      'TEXT2NUM("$10")': 10,
      'TEXT2NUM("-10")': -10,
      'TEXT2NUM("TEN")': 0,
      'TEXT2NUM("")': 0,
      'TEXT2NUM("($1,234.50)")': -1234.5,
      'TEXT2NUM("500-")': -500,
      'TEXT2NUM("about 12 or 13")': 12,
      'TEXT2NUM("1e3")': 1,
    },
  ),

  formulas(
    'INCDATE',
    model(`
    dimensions:
      TRIAL: { members: [a, b, c, d] }
    cubes:
      START: { dimensions: [TRIAL], format: date }
  `),
    {
      set: { 'START[TRIAL:*]': ['2001-04-18', '2003-04-30', '2003-01-30', '2003-02-28'] },
      over: 'TRIAL',
      format: 'date',
      'INCDATE(START, 3, 2)': ['2003-07-18', '2005-07-31', '2005-04-30', '2005-05-31'],
      'INCDATE(START, 1, 0)': ['2001-05-18', '2003-05-31', '2003-02-28', '2003-03-31'],
      'INCDATE(START, 0, 1)': ['2002-04-18', '2004-04-30', '2004-01-30', '2004-02-29'],
      'INCDATE(START, -2, 0)': ['2001-02-18', '2003-02-28', '2002-11-30', '2002-12-31'],
    },
  ),

  formulas('DAY, MONTH and YEAR of a date', FIXTURE, {
    'DAY(IDES)': 15,
    'MONTH(IDES)': 3,
    'YEAR(IDES)': 2004,
    'DAY(IDES + 464)': 22,
    'MONTH(IDES + 464)': 6,
    'YEAR(IDES + 464)': 2005,
    'DAY("2004/03/15")': 15,
    'DAY("2005-06-22")': 22,
    'DAY(38061)': 15,
    'DAY(NOTHING)': null,
    'YEAR(NOTHING)': null,
    'DAY("soon")': '#VALUE',
    'DAY()': '#N/A',
    'MONTH()': '#N/A',
    'YEAR()': '#N/A',
    'DATE()': '#N/A',
  }),

  formulas('FV, PV, PMT and NPER', EMPTY_MODEL, {
    'FV(0.06, 8, -1000, 0)': 9897.467909,
    'FV(0.06, 8, -1000, 0, 1)': 10491.315983,
    'FV(0.06, 8, -1000, -3000, 1)': 15272.860207,
    'FV(0.06, 8, -1000, 0, 5)': 10491.315983,
    'FV(0, 8, -1000, -3000)': 11000,
    'FV(1, 5000, -1, 0)': '#NUM',
    'PV(0.08, 10, 11000, 0)': printed('-73810.8954'),
    'PV(0.08, 10, 11000, 30000)': printed('-87706.7000'),
    'PV(0, 10, 100, 50)': -1050,
    'PV(-1.5, 2, 100, 0)': '#NUM',
    'PMT(0.14 / 12, 120, 50000, 0)': printed('-776.33'),
    'PMT(0.14 / 12, 120, 50000, -30000)': printed('-660.53'),
    'PMT(0.14 / 12, 120, 50000, -30000, 1)': printed('-652.92'),
    'PMT(0, 10, 1000, 0)': -100,
    'PMT(0.1, 0, 1000, 0)': '#NUM',
    'NPER(0.06, -1000, 0, 20000)': printed('13.53'),
    'NPER(0.06, -1000, 0, 20000, 1)': printed('12.99'),
    'NPER(0.06, -1000, -5000, 20000, 1)': printed('8.72'),
    'NPER(0, -100, 1000, 0)': 10,
    'NPER(0.1, -50, 1000, 0)': '#NUM',
  }),

  formulas('RATE', EMPTY_MODEL, {
    'RATE(10, -5000, 0, 100000)': 0.1469127663,
    'RATE(10, -5000, -15000, 100000)': 0.0723245234,
    'RATE(10, -5000, -15000, 100000, 1)': 0.0649778263,
    'RATE(2, 0, -100, 121)': 0.1,
    'RATE(0, -5000, 0, 100000)': '#NUM',
    'RATE(10, 100, 100, 100)': '#NUM',
  }),

  formulas(
    'SLN, SYD and DDB',
    model(`
    dimensions:
      YEARS: { members: [y1, y2, y3, y4, y5] }
  `),
    {
      over: 'YEARS',
      'SLN(6000, 500, 5)': 1100,
      'SYD(6000, 500, 5, MEMBER(YEARS))': [5500 / 3, 4400 / 3, 1100, 2200 / 3, 1100 / 3],
      'DDB(6000, 500, 5, MEMBER(YEARS))': [2400, 1440, 864, 518.4, 277.6],
      'DDB(6000, 3000, 5, MEMBER(YEARS))': [2400, 600, 0, 0, 0],
    },
    {
      'SLN(6000, 500, 0)': '#DIV/0',
      'SYD(6000, 500, 5, 6)': '#NUM',
      'SYD(6000, 500, 5, 0)': '#NUM',
      'DDB(6000, 500, 1, 1)': 5500,
      'DDB(-1, 0, 5, 1)': '#NUM',
      'DDB(6000, -1, 5, 1)': '#NUM',
      'DDB(6000, 500, 0, 1)': '#NUM',
      'DDB(6000, 500, 5, 0.5)': '#NUM',
      'DDB(6000, 500, 5, 6)': '#NUM',
    },
  ),
]);
