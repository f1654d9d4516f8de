import { calculate, testRules } from '../testing/calculate.js';

describe('totals', () => {
  testRules(
    {
      'DSUM(MONTHS, A)': 9,
      'DAVG(MONTHS, A)': 3,
      'DMAX(MONTHS, A - 9, A > 0)': -3,
      'DMIN(MONTHS, A)': 0,
      'DCOUNT(MONTHS)': 4,
      'DSUM(MONTHS, A, 0)': 0,
      'DAVG(MONTHS, A, 0)': '#DIV/0',
      'DMAX(MONTHS, A, 0)': 0,
      'DAVG(MONTHS, IF(A, A, #N/A))': 4.5,
      'DSUM(MONTHS, 6 / A)': '#DIV/0',
      'DMIN(MONTHS, "a")': '#VALUE',
      'DAVG(MONTHS, 1e308)': '#NUM',
      'DMAX(MONTHS, DUE + A)': '2004-03-21',
    },
    [6, null, 0, 3],
  );

  test('a small term survives two large ones', () => {
    expect(calculate('DSUM(MONTHS, A)', [1e20, 1, -1e20])).toBe(1);
  });
});

describe('ranks', () => {
  testRules(
    {
      'MEDIAN(MONTHS, A)': 7.5,
      'MEDIAN(MONTHS, A, A > 8)': 10,
      'MEDIAN(MONTHS, A, 0)': '#N/A',
      'MEDIAN(MONTHS, 1 / (A - 7))': '#DIV/0',
      'PERCENTILE(MONTHS, A, 90%)': 10.6,
      'PERCENTILE(MONTHS, A, 90%, 1)': 12,
      'PERCENTILE(MONTHS, A, 1.1)': '#NUM',
      'PERCENTILE(MONTHS, A, 25%, A < 8)': 1.75,
      'PERCENTILE(MONTHS, A, 25%, 1, A < 8)': 1.25,
      'QUARTILE(MONTHS, A, 1.9)': 3.5,
      'QUARTILE(MONTHS, A, 3, 1)': 9.75,
      'QUARTILE(MONTHS, A, 0, 1)': 1,
      'QUARTILE(MONTHS, A, 5)': '#NUM',
    },
    [7, 1, 4, 2, 12, null, 9, 8, 10],
  );
});

describe('spread', () => {
  testRules(
    {
      'VAR(MONTHS, A)': 4,
      'STDEV(MONTHS, A)': 2,
      'STDEV(MONTHS, A, 1)': 2.1380899353,
      'VAR(MONTHS, A, 0, A > 7)': 0,
      'STDEV(MONTHS, A, 1, A > 7)': '#DIV/0',
    },
    [2, 4, 4, 4, null, 5, 5, 7, 9],
  );

  test("a small spread about a large mean: NIST's NumAcc4", () => {
    const values = [10000000.2, ...Array.from({ length: 1000 }, (_, i) => (i % 2 ? 10000000.3 : 10000000.1))];
    expect(calculate('STDEV(MONTHS, A, 1)', values)).toBeCloseTo(0.1, 8);
  });
});

describe('least squares', () => {
  testRules(
    {
      'SLOPE(MONTHS, A, B)': 1.9,
      'INTERCEPT(MONTHS, A + 0.5, B, A > 0)': 0.5,
      'SLOPE(MONTHS, A, 0.1)': '#DIV/0',
      'INTERCEPT(MONTHS, A, B, 0)': '#N/A',
    },
    [2, 4, 5, 8, null, 100],
    [1, 2, 3, 4, 5, null],
  );
});
