import fc from 'fast-check';
import { readNumber } from './read-number.js';

describe('readNumber', () => {
  it.each([
    ['007', 7],
    ['－１２', -12],
    ['+5', 5],
    ['-0', 0],
    ['(0)', 0],
    ['(500)', -500],
    ['500-', -500],
    ['−3', -3],
    ['12%', 0.12],
    ['(7 %)', -0.07],
    ['$40', 40],
    ['-$40', -40],
    ['$(40)', -40],
    ['40 €', 40],
    ['R$ 4', 4],
    ["CHF-1'234", -1234],
    ['\u200e-5 kr', -5],
    ['$ -', 0],
    ['1 234 567', 1234567],
    ["1'234", 1234],
    ['1E+03', 1000],
  ])('reads %s the same with either decimal mark', (text, number) => {
    expect(readNumber(text)).toEqual({ '.': number, ',': number });
  });

  it.each([
    ['1,234.50', 1234.5],
    ['.5', 0.5],
    ['0.123', 0.123],
    ['1234.567', 1234.567],
    ['1,234,567', 1234567],
    ['12,34,567', 1234567],
    ['1.234e2', 123.4],
    ['1.1%', 0.011],
  ])('reads %s only with a decimal point', (text, number) => expect(readNumber(text)).toEqual({ '.': number }));

  it.each([
    ['1.234,50', 1234.5],
    ['0,5', 0.5],
    ['1.234.567', 1234567],
    ['1\u202f234,5', 1234.5],
    ['1,23', 1.23],
  ])('reads %s only with a decimal comma', (text, number) => expect(readNumber(text)).toEqual({ ',': number }));

  it('gives both readings of 1,234', () => {
    expect(readNumber('-999,001')).toEqual({ '.': -999001, ',': -999.001 });
    expect(readNumber('1,234')).toEqual({ '.': 1234, ',': 1.234 });
  });

  it.each([
    '',
    '-',
    '.',
    '12 apples',
    '1 2',
    '1,2,3',
    '1.2.3',
    '--5',
    '(-5)',
    '(5',
    '5%%',
    '$5%',
    '0x1F',
    '1e',
    'NaN',
    'Infinity',
    '#N/A',
    '2024-01',
    '1/2',
    '5k',
    '5 CR',
    '5 TEUR',
    '5 kEUR',
  ])('finds no number in "%s"', (text) => expect(readNumber(text)).toEqual({}));

  it.each(['100,-', "CHF 1'200.–", '1.200,- €', 'kr.100'])('does not guess the sign or the size of %s', (text) => {
    expect(readNumber(text)).toEqual({});
  });

  it('reads back every double exactly', () => {
    const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(doubles, (number) => expect(readNumber(String(number))['.']).toBe(number + 0)),
      { seed: 1, numRuns: 500 },
    );
  });
});
