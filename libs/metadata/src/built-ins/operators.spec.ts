import { testRules } from '../testing/calculate.js';

describe('arithmetic', () => {
  testRules({
    '(8 + (3 + 2) * 4) * (6 + 7)': 364,
    '8 / 4 * 2': 4,
    '2^3^2': 64,
    '-2^2': -4,
    '2^-1^2': 0.25,
    '-0': 0,
    '0 * -1': 0,
    '0 / 0': '#DIV/0',
    '0 ^ 0': 1,
    '0 ^ -1': '#DIV/0',
    '(-8) ^ 0.5': '#NUM',
    '1e308 + 1e308': '#NUM',
    '#N/A + 1 / 0': '#N/A',
    '1 / 0 + #N/A': '#DIV/0',
    '"a" * #N/A': '#N/A',
    '-#N/A': '#N/A',
    '#BLANK + #BLANK': 0,
    '-#BLANK': 0,
    '1 / #BLANK': '#DIV/0',
    '[REGION:USA] + 0': 5,
  });
});

describe('text and dates', () => {
  testRules({
    '"Cube" + "wright"': 'Cubewright',
    '#BLANK + "a"': 'a',
    '"1" + 1': '#VALUE',
    '-"1"': '#VALUE',
    '.NOT. "a"': '#VALUE',
    'DUE + 17': '2004-04-01',
    '1.9 + DUE': '2004-03-16',
    'DUE - 15': '2004-02-29',
    '(DUE + 20) - DUE': 20,
    'DUE + 1e7': '#NUM',
    'DUE + #N/A': '#N/A',
  });
});

describe('comparisons', () => {
  testRules({
    '3 > 2 > 1': 0,
    '0.1 + 0.2 = 0.3': 0,
    '"a" = "A"': 0,
    '"Z" < "a"': 1,
    '"a" < "ab"': 1,
    '"\uFF5E" < "\u{1F600}"': 1,
    '"1" = 1': 0,
    '"1" <> 1': 1,
    '"1" < 2': '#VALUE',
    '"a" * 1 = 1': '#VALUE',
    'DUE = 38061': 1,
    'A = ""': 1,
    'A = 0': 1,
    '[REGION:UK] = "UK"': 1,
    '[REGION:East] < [REGION:West]': 1,
    '[REGION:East] = [MONTHS:2004-01-01]': 0,
    '[REGION:East] < [MONTHS:Q1]': '#VALUE',
    '[MONTHS:2004-02-01] = DUE - 43': 1,
    '[MONTHS:Q1] = DUE': '#N/A',
  });
});

describe('tests for a literal #BLANK or #N/A', () => {
  testRules({
    '#N/A = #N/A': 1,
    '#N/A <> 5': 1,
    '1 / 0 = #N/A': 0,
    '#N/A = #BLANK': 0,
    'A = #BLANK': 1,
    '#BLANK = ""': 1,
    '0 = #BLANK': 0,
    '1 / 0 <> #BLANK': 1,
  });
});
