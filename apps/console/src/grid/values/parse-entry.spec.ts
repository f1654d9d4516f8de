import fc from 'fast-check';
import { notationOf } from './notation.js';
import { parseEntry } from './parse-entry.js';
import { withUnit } from './show-value.js';

const LOCALES = [
  'en-US',
  'en-IN',
  'de-DE',
  'de-CH',
  'de-AT',
  'fr-FR',
  'sv-SE',
  'es-ES',
  'pt-BR',
  'ja-JP',
  'he-IL',
  'ar-EG',
  'ko-KR',
  'hu-HU',
  'bg-BG',
];

const read = (text: string, format: 'NUMBER' | 'DATE', locale: string) => {
  const { value, problem } = parseEntry(text, format, notationOf(locale));
  return problem ? 'refused' : value;
};

describe('a typed number', () => {
  it.each([
    ['en-US', '1,234.5', 1234.5],
    ['en-US', '.5', 0.5],
    ['en-US', '5.', 5],
    ['en-US', ' $ (1,200) ', -1200],
    ['en-US', '-$3', -3],
    ['en-US', ' - ', 0],
    ['en-US', '7%', 0.07],
    ['en-US', '1.1k', 1100],
    ['en-US', '2M', 2e6],
    ['en-US', '1.5E+3', 1500],
    ['en-US', '  ', null],
    ['de-DE', '1.234,5 €', 1234.5],
    ['de-DE', '1,234', 1.234],
    ['fr-FR', '1 234,5 %', 12.345],
  ])('in %s, %j is %j', (locale, text, value) => expect(read(text, 'NUMBER', locale)).toBe(value));

  it.each([
    ...[
      '1,5',
      '1.234,5',
      '0,123',
      '12,34',
      '1,2345',
      '1 2',
      '1.2.3',
      '--1',
      '(-1)',
      '1e999',
      '0x10',
      'NaN',
      '=1+1',
      '$',
      '.',
    ].map((text) => ['en-US', text]),
    ...['1.5', '0.125', '1,234.5'].map((text) => ['de-DE', text]),
    ...['1.234', '1€50', '1€ 500'].map((text) => ['fr-FR', text]),
  ])('in %s, %j is refused rather than guessed at', (locale, text) =>
    expect(read(text, 'NUMBER', locale)).toBe('refused'),
  );

  it.each([
    ['5', 0.05],
    ['-5. ', -0.05],
    ['(5)', -0.05],
    ['(5%)', -0.05],
  ])('in a percentage, %j is %j', (text, value) =>
    expect(read(withUnit(text, { format: 'NUMBER', display: '0%' }), 'NUMBER', 'en-US')).toBe(value),
  );

  it.each(LOCALES)('reads back as %s shows it', (locale) => {
    const notation = notationOf(locale);
    const readsBack = (cents: number) =>
      parseEntry(notation.numbers.format(cents / 100), 'NUMBER', notation).value === cents / 100;
    fc.assert(fc.property(fc.integer({ min: -1e14, max: 1e14 }), readsBack), { seed: 1 });
  });
});

describe('a typed date', () => {
  it.each([
    ['en-US', '3/4/2030', '2030-03-04'],
    ['en-GB', '3/4/2030', '2030-04-03'],
    ['de-DE', '2030-03-04', '2030-03-04'],
    ['en-US', '2/30/2030', 'refused'],
    ['en-US', '13/1/2030', 'refused'],
    ['en-US', '3/4/30', 'refused'],
  ])('in %s, %j is %j', (locale, text, value) => expect(read(text, 'DATE', locale)).toBe(value));

  it.each(LOCALES)('reads back as %s shows it', (locale) =>
    expect(read(notationOf(locale).dates.format(Date.UTC(2030, 2, 4)), 'DATE', locale)).toBe('2030-03-04'),
  );
});
