import fc from 'fast-check';
import { calculate, testRules } from '../testing/calculate.js';
import { round } from './round.js';

testRules({
  'ABS(-5)': 5,
  'ABS(#BLANK)': 0,
  'ABS("5")': '#VALUE',
  'SQRT(2)': 1.4142135624,
  'SQRT(#BLANK)': 0,
  'SQRT(-25)': '#NUM',
  'LN(7)': 1.9459101491,
  'LN(0)': '#NUM',
  'E() ^ 5': 148.4131591026,
  'SIN(PI() / 6)': 0.5,
  'COS(PI() / 3)': 0.5,
  'TAN(0.5)': 0.5463024898,
  'ASIN(0.5)': 0.5235987756,
  'ACOS(0.5)': 1.0471975512,
  'ATAN(0.5)': 0.463647609,
  'ACOS(2)': '#NUM',
  'MAX(4, 3, 2, 1)': 4,
  'MAX(-2)': -2,
  'MAX(#BLANK, -1)': 0,
  'MIN(#BLANK, 1)': 0,
  'MIN(1, #N/A)': '#N/A',
  'MAX(DUE, DUE + 1)': '2004-03-16',
  'MIN(DUE, 5)': 5,
  'MOD(10, 4)': 2,
  'MOD(-3, 2)': 1,
  'MOD(3, -2)': -1,
  'MOD(-4, 2)': 0,
  'MOD(5.5, 2)': 1.5,
  'MOD(1e17, 3)': 1,
  'MOD(15, 0)': '#DIV/0',
  'TRUNC(-14.7)': -14,
  'TRUNC(-0.5)': 0,
  'ROUND(14.5)': 15,
  'ROUND(0.7 / 0.2)': 4,
});

test.each([
  [1.7, 0.1],
  [-1.7, -0.1],
  [1e17, 0.3],
])('MOD(%p, %p) is 0, where rounding would give it the wrong sign', (x, y) => {
  expect(calculate(`MOD(${x}, ${y})`)).toBe(0);
});

test.each([
  [-14.5, 0, -15],
  [-0.4, 0, 0],
  [1.005, 2, 1.01],
  [34.56789, 4, 34.5679],
  [1250, -2, 1300],
  [-1249, -2, -1200],
  [1.26, 1.9, 1.3],
  [2.499999999999996, 0, 3],
  [2.499999999999994, 0, 2],
  [0.1 + 0.2, 16, 0.3],
  [1234567890123456, 0, 1234567890123456],
  [1.5e-30, 30, 2e-30],
  [5, -400, 0],
  [5, 1e300, 5],
  [1e300, 2, 1e300],
])('%p to %p places is exactly %p', (value, places, expected) => {
  expect(round(value, places)).toBe(expected);
});

test('near a half, rounding agrees with decimal arithmetic on 15 digits', () => {
  const property = fc.property(
    fc.nat(1e9),
    fc.integer({ min: -4, max: 8 }),
    fc.integer({ min: -40, max: 40 }),
    (whole, places, nudge) => {
      const value = Number(`${whole}.5e${-places}`) * (1 + nudge * Number.EPSILON);
      const [digits, exponent] = value.toExponential(14).replace('.', '').split('e');
      const unit = 10n ** BigInt(14 - Number(exponent) - places);
      expect(round(value, places)).toBe(Number(`${(BigInt(digits) + unit / 2n) / unit}e${-places}`));
    },
  );
  fc.assert(property, { seed: 15, numRuns: 5000 });
});
