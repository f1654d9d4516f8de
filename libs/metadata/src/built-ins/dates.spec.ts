import { testRules } from '../testing/calculate.js';

testRules({
  'DAY(DUE)': 15,
  'MONTH("2005/06/22")': 6,
  'YEAR(38061)': 2004,
  'MONTH([MONTHS:2004-02-01])': 2,
  'DAY(#BLANK)': null,
  'DAY("soon")': '#VALUE',
  'DAY([REGION:UK])': '#VALUE',
  'DAY([MONTHS:Q1])': '#N/A',
  'DAY(1e9)': '#NUM',
  'INCDATE("2001-04-18", 3, 2)': '2003-07-18',
  'INCDATE("2003-04-30", 3, 2)': '2005-07-31',
  'INCDATE("2003-01-30", 1, 0)': '2003-02-28',
  'INCDATE("2003-02-28", 0, 1)': '2004-02-29',
  'INCDATE("2003-01-30", -2, 0)': '2002-11-30',
  'INCDATE(#BLANK, 1, 0)': null,
  'INCDATE(DUE, 0, 8000)': '#NUM',
});
