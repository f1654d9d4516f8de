// Figures that follow from a definition or from algebra, and not from the formulas that the built-ins use.
import { EMPTY_MODEL, formulas, model } from './testing/build.js';
import type { Case, Expected } from './testing/case.js';
import { testCases } from './testing/test-cases.js';

/** Steps an account through its periods. With `due`, a payment comes at the start of its period. */
function finalBalance(rate: number, periods: number, payment: number, opening: number, due: number): number {
  let balance = opening;
  for (let period = 0; period < periods; period++)
    balance = due ? (balance + payment) * (1 + rate) : balance * (1 + rate) + payment;
  return balance;
}

function annuity([rate, periods, payment, present, due]: number[]): Case {
  const future = -finalBalance(rate, periods, payment, present, due);
  return formulas(`${periods} payments of ${payment} on ${present} at ${rate}, type ${due}`, EMPTY_MODEL, {
    [`FV(${rate}, ${periods}, ${payment}, ${present}, ${due})`]: future,
    [`PV(${rate}, ${periods}, ${payment}, ${future}, ${due})`]: present,
    [`PMT(${rate}, ${periods}, ${present}, ${future}, ${due})`]: payment,
    [`NPER(${rate}, ${payment}, ${present}, ${future}, ${due})`]: periods,
    [`RATE(${periods}, ${payment}, ${present}, ${future}, ${due})`]: { near: rate, within: 1e-8 },
  });
}

function series(name: string, values: number[], rules: Record<string, Expected>): Case {
  const base = model(`
    dimensions:
      ROW:
    cubes:
      Y: { dimensions: [ROW] }
    collections:
      IN: { record: IN, cubes: [Y] }
    records:
      IN:
  `);
  const lines = values.map((value, index) => `r${index},${value}`);
  return { ...formulas(name, base, rules), files: { 'data/IN.csv': ['ROW,Y', ...lines].join('\n') } };
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

testCases([
  ...[
    [0.005, 360, -1100, 200_000, 0],
    [0.07, 20, -500, -1000, 1],
    [0, 12, -100, 1500, 0],
    [-0.02, 10, -50, -300, 1],
  ].map(annuity),
  formulas('depreciation of 1,000 to 100 over 5 years', model('dimensions: { YEARS: { members: [a, b, c, d, e] } }'), {
    over: 'YEARS',
    'SLN(1000, 100, 5)': 180,
    'SYD(1000, 100, 5, MEMBER(YEARS))': [300, 240, 180, 120, 60],
    'DDB(1000, 100, 5, MEMBER(YEARS))': [400, 240, 144, 86.4, 29.6],
  }),
  series('a bond bought at par yields its coupon', [-1000, 60, 60, 60, 1060], {
    'IRR(ROW, Y)': 0.06,
    'NPV(ROW, 0.06, Y, 0, MEMBER(ROW) > 1)': 1000,
  }),
  series(
    'a large offset costs a variance no digits',
    upTo(1001).map((n) => 1e12 + n),
    {
      'DAVG(ROW, Y) - 1e12': 501,
      'MEDIAN(ROW, Y) - 1e12': 501,
      'VAR(ROW, Y)': (1001 ** 2 - 1) / 12,
      'STDEV(ROW, Y, 1)': Math.sqrt((1001 * 1002) / 12),
    },
  ),
  series(
    'the line nearest to the squares of 1 to n has the slope n + 1',
    upTo(100).map((n) => n * n),
    {
      'SLOPE(ROW, Y, MEMBER(ROW) + 1e9)': 101,
      'INTERCEPT(ROW, Y, MEMBER(ROW))': -(101 * 102) / 6,
    },
  ),
  series('small values survive between large ones that cancel', [1e16, 1, 1, 1, -1e16], { Y: 3, 'DSUM(ROW, Y)': 3 }),
  {
    name: 'quoted cells keep commas, quotes and line breaks',
    model: model(`
      dimensions:
        KEY:
      cubes:
        WORDS: { dimensions: [KEY], format: text }
      collections:
        IN: { record: IN, cubes: [WORDS] }
      records:
        IN:
    `),
    files: { 'data/IN.csv': 'KEY,WORDS\r\n"a,b","say ""hi"""\r\nc,"one\ntwo"\r\nd,""\r\nʤ,"{""x"": [1, 2]}"' },
    steps: [{ 'WORDS[KEY:a,b|c|d|ʤ]': ['say "hi"', 'one\ntwo', null, '{"x": [1, 2]}'] }],
  },
]);
