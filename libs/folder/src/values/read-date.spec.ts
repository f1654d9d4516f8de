import { dayNumber } from '#types';
import { readDate } from './read-date.js';

const APRIL_3 = dayNumber(2024, 4, 3);

describe('readDate', () => {
  it.each([
    '2024-04-03',
    '2024/4/3',
    '2024.04.03',
    '20240403',
    '2024-04-03T23:59:59.5Z',
    '2024-04-03 00:00:00+02:00',
    '3 Apr 2024',
    '03-APR-24',
    '3rd April 2024',
    'April 3, 2024',
    'Apr. 3, 2024 1:05 PM',
    'Wednesday, April 3, 2024',
    '2024-Apr-03',
    '03APR2024',
  ])('reads %s in any order', (text) => {
    expect(readDate(text)).toMatchObject({ dmy: APRIL_3, mdy: APRIL_3, ymd: APRIL_3 });
  });

  it('gives each reading of a date in digits', () => {
    expect(readDate('3.4.2024')).toEqual({ dmy: APRIL_3, mdy: dayNumber(2024, 3, 4), shortYear: false });
    expect(readDate('24/04/03')).toEqual({ dmy: dayNumber(2003, 4, 24), ymd: APRIL_3, shortYear: true });
  });

  it('puts a short year between 1969 and 2068', () => {
    expect([readDate('1/1/68').dmy, readDate('1/1/69').dmy]).toEqual([dayNumber(2068, 1, 1), dayNumber(1969, 1, 1)]);
  });

  it.each([
    '2023-02-29',
    '2024-13-01',
    '31/31/2024',
    '0000-01-01',
    'Apr 2024',
    'Jan-24',
    '2024-04',
    '45385',
    '3 Foo 2024',
    '2024-04-03 25:00',
  ])('finds no date in %s', (text) => {
    const { dmy, mdy, ymd } = readDate(text);
    expect(dmy ?? mdy ?? ymd).toBeUndefined();
  });
});
