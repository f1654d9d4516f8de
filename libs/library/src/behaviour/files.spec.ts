import { model } from './testing/build.js';
import type { Case, Expected, ExpectedDiagnostic } from './testing/case.js';
import { testCases } from './testing/test-cases.js';

const reading = (format: string, file = 'in.csv') =>
  model(`
  dimensions:
    ITEM: {}
  cubes:
    AMOUNT: { dimensions: [ITEM], format: ${format} }
  collections:
    IN: { record: IN, cubes: [AMOUNT] }
  records:
    IN: { file: ${file} }
`);

/** The file must load as exactly these items and amounts. */
const reads = (
  name: string,
  content: string | Buffer,
  amounts: Record<string, Expected>,
  format = 'number',
  file = 'in.csv',
): Case => ({
  name,
  model: reading(format, file),
  files: { [file]: content },
  steps: [{ rows: 'IN', options: { empty: true }, is: [['ITEM', 'AMOUNT'], ...Object.entries(amounts)] }],
});

const refuses = (name: string, content: string, format: string, ...diagnostics: ExpectedDiagnostic[]): Case => ({
  name,
  model: reading(format),
  files: { 'in.csv': content },
  rejects: { code: 'DATA_INVALID', diagnostics },
});

const ACCENTS = 'Item,Amount\r\nCafé,1.5\r\nZürich €,2\r\n';
const ACCENTED = { Café: 1.5, 'Zürich €': 2 };
const BOM = '\uFEFF';

testCases([
  reads('UTF-8', ACCENTS, ACCENTED),
  reads('UTF-8 with a byte-order mark', BOM + ACCENTS, ACCENTED),
  reads(
    'UTF-16 with tabs, as Excel saves Unicode text',
    Buffer.from(BOM + ACCENTS.replaceAll(',', '\t'), 'utf16le'),
    ACCENTED,
    'number',
    'in.tsv',
  ),
  reads('UTF-16, big-endian', Buffer.from(BOM + ACCENTS, 'utf16le').swap16(), ACCENTED),
  reads('UTF-16 without a byte-order mark', Buffer.from(ACCENTS, 'utf16le'), ACCENTED),
  reads('Windows-1252', Buffer.from(ACCENTS.replace('€', '\x80'), 'latin1'), ACCENTED),

  reads('semicolons with decimal commas', 'Item;Amount\na;1.234,50\nb;0,5\nc, d;-7\n', {
    a: 1234.5,
    b: 0.5,
    'c, d': -7,
  }),
  reads('one convention holds for a whole column', 'Item;Amount\na;1.234\nb;2,5\nc;1,234\n', {
    a: 1234,
    b: 2.5,
    c: 1.234,
  }),
  reads('with commas as the delimiter, 1,234 is a thousand and more', 'Item,Amount\na,"1,234"\n', { a: 1234 }),
  reads('bars', 'Item|Amount\na, b|1\nc|2.5\n', { 'a, b': 1, c: 2.5 }),
  reads('a sep= line', 'sep=;\r\nItem;Amount\r\na;1\r\n', { a: 1 }),
  reads(
    'title rows above the header',
    'Budget 2024, first draft\nPrinted on 3 May,,\n\nItem,Amount,Remark\na,1,\nb,2,late\n',
    { a: 1, b: 2 },
  ),
  reads('empty rows, and no final line end', 'Item,Amount\n\na,1\n,\n\nb,2', { a: 1, b: 2 }),
  reads('any line ends', 'Item,Amount\ra,1\r\nb,2\nc,3\r', { a: 1, b: 2, c: 3 }),
  reads("accountants' numbers", 'Item,Amount\na,"1,234.50"\nb,(500)\nc,500-\nd,12%\ne,$40\nf, 7 \ng,\nh,0\n', {
    a: 1234.5,
    b: -500,
    c: -500,
    d: 0.12,
    e: 40,
    f: 7,
    g: null,
    h: 0,
  }),

  reads(
    'dates with the year first',
    'Item,Amount\na,2024/04/03\nb,2024/12/31\n',
    { a: '2024-04-03', b: '2024-12-31' },
    'date',
  ),
  reads(
    'one date settles day first',
    'Item,Amount\na,03/04/2024\nb,25/04/2024\n',
    { a: '2024-04-03', b: '2024-04-25' },
    'date',
  ),
  reads(
    'one date settles month first',
    'Item,Amount\na,03/04/2024\nb,4/25/2024\n',
    { a: '2024-03-04', b: '2024-04-25' },
    'date',
  ),

  refuses('ambiguous dates are refused, naming dateOrder', 'Item,Amount\na,03/04/2024\nb,05/06/2024\n', 'date', {
    message: 'dateOrder',
  }),
  refuses('an ambiguous number is refused, naming decimal', 'Item;Amount\na;1,234\n', 'number', { message: 'decimal' }),
  refuses('dates in two conventions are refused', 'Item,Amount\na,25/04/2024\nb,04/25/2024\n', 'date'),
  refuses('a date that does not exist is refused', 'Item,Amount\na,2023-02-28\nb,2023-02-30\n', 'date', {
    file: 'in.csv',
    line: 3,
  }),
  refuses(
    'every value that does not convert is reported with its line',
    'Title\n\nItem,Amount\na,1\nb,12 apples\nc,3\nd,lots\n',
    'number',
    { file: 'in.csv', line: 5 },
    { file: 'in.csv', line: 7 },
  ),
]);
