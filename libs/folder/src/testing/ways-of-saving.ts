import iconv from 'iconv-lite';
import writeXlsxFile from 'write-excel-file/node';
import type { CsvSettings } from '#types';

export type Cell = string | number | Date;

export interface WayOfSaving {
  save(rows: Cell[][]): Buffer | Promise<Buffer>;
  /** What settles such a file, if its values may leave it in doubt. */
  csv?: CsvSettings;
}

interface Dialect {
  locale?: string;
  numbers?: Intl.NumberFormatOptions;
  dates?: Intl.DateTimeFormatOptions;
  delimiter?: string;
  lineEnd?: string;
  encoding?: string;
  opening?: string;
  ending?: string;
  cell?: (text: string, row: number) => string;
  line?: (text: string) => string;
}

function csv(dialect: Dialect): WayOfSaving['save'] {
  const { locale, delimiter = ',', lineEnd = '\r\n', encoding = 'utf-8', opening = '', ending = lineEnd } = dialect;
  const quote = (text: string): string => (text.includes(delimiter) ? `"${text}"` : text);
  const { cell = quote, line = (text) => text } = dialect;
  const numbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 10, ...dialect.numbers });
  const dates = new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...dialect.dates });
  const spell = (value: Cell): string => {
    if (value instanceof Date) return locale ? dates.format(value) : value.toISOString().slice(0, 10);
    return locale && typeof value === 'number' ? numbers.format(value) : String(value);
  };
  return (rows) => {
    const lines = rows.map((cells, row) => line(cells.map((value) => cell(spell(value), row)).join(delimiter)));
    return iconv.encode(opening + lines.join(lineEnd) + ending, encoding);
  };
}

const money = (currency: string): Intl.NumberFormatOptions => ({ style: 'currency', currency });
const CONTINENTAL = { decimal: ',', dateOrder: 'dmy' } as const;

/** Numbers and dates are spelt by the platform's locale data, not by us. */
export const WAYS_OF_SAVING: Record<string, WayOfSaving> = {
  'UTF-8 with a mark': { save: csv({ opening: '\uFEFF' }) },
  'Unicode text': { save: csv({ opening: '\uFEFF', encoding: 'utf-16le', delimiter: '\t' }) },
  'UTF-16 with no mark': { save: csv({ encoding: 'utf-16be' }) },
  'an old Mac': { save: csv({ lineEnd: '\r', ending: '' }) },
  'MS-DOS': { save: csv({ ending: '\r\n\x1a' }) },
  'all in quotes': { save: csv({ cell: (text) => `"${text}"` }) },
  'padded, with capital headings': {
    save: csv({ delimiter: '|', cell: (text, row) => ` ${row === 0 ? text.toUpperCase() : text}\u00a0 ` }),
    csv: { decimal: '.' },
  },
  'titles, and empty rows and columns': {
    save: csv({
      opening: 'Budget 2027,,\r\nBy,Ann,\r\n,,\r\n',
      line: (text) => `,${text},,`,
      ending: '\r\n,,,\r\n\r\n',
    }),
  },
  'American accounting': {
    save: csv({ locale: 'en-US', numbers: { ...money('USD'), currencySign: 'accounting' } }),
    csv: { dateOrder: 'mdy' },
  },
  'British, with long dates': { save: csv({ locale: 'en-GB', numbers: money('GBP'), dates: { dateStyle: 'full' } }) },
  percentages: { save: csv({ locale: 'en-CA', numbers: { style: 'percent' } }) },
  Indian: { save: csv({ locale: 'en-IN', numbers: money('INR'), dates: { dateStyle: 'medium' } }) },
  German: { save: csv({ locale: 'de-DE', delimiter: ';', encoding: 'windows-1252' }), csv: CONTINENTAL },
  'German, in euros, after a sep= line': {
    save: csv({
      locale: 'de-DE',
      numbers: money('EUR'),
      delimiter: ';',
      encoding: 'windows-1252',
      opening: 'sep=;\r\n',
    }),
    csv: CONTINENTAL,
  },
  French: { save: csv({ locale: 'fr-FR', delimiter: ';' }), csv: CONTINENTAL },
  Swiss: {
    save: csv({ locale: 'de-CH', numbers: money('CHF'), delimiter: ';' }),
    csv: { decimal: '.', dateOrder: 'dmy' },
  },
  Swedish: { save: csv({ locale: 'sv-SE', numbers: money('SEK'), delimiter: ';' }), csv: { decimal: ',' } },
  Brazilian: { save: csv({ locale: 'pt-BR', numbers: money('BRL'), delimiter: ';' }), csv: CONTINENTAL },
  Russian: {
    save: csv({ locale: 'ru-RU', delimiter: ';', encoding: 'windows-1251', opening: 'Бюджет\r\n' }),
    csv: { ...CONTINENTAL, encoding: 'windows-1251' },
  },
  Israeli: { save: csv({ locale: 'he-IL', numbers: money('ILS') }), csv: { dateOrder: 'dmy' } },
  Japanese: { save: csv({ locale: 'ja-JP', numbers: money('JPY') }) },
  'a workbook': {
    save: (rows) => {
      const cellOf = (value: Cell) =>
        value instanceof Date ? { value, format: 'dd.mm.yyyy' } : value === '' ? null : value;
      return writeXlsxFile([['Budget'], [], ...rows.map((cells) => cells.map(cellOf))]).toBuffer();
    },
  },
};
