import { hostInstance } from '#engine';
import { DEFAULT_LIMITS } from '#types';
import { readRecords } from '../files/read-records.js';
import { bindModelText } from '../model/bind-model-text.js';
import { workbook } from '../xlsx/testing/workbook.js';
import { readUpload } from './read-upload.js';

const ADMIN = { user: 'admin', administrator: true };

async function upload(content: string | Buffer, { duplicates = 'error', record = '', collection = 'PLAN' } = {}) {
  const text = `format: 1
name: SHOP
dimensions:
  P: { members: [a, b, '=1+1', "'=1+1", Łódź, Total] }
  M: { members: [Jan, Feb] }
cubes:
  UNITS: { dimensions: [P, M] }
  DUE_DATE: { dimensions: [P, M], format: date }
  PRICE: { dimensions: [P] }
  SALES: { dimensions: [P, M], rule: UNITS * PRICE }
collections:
  PLAN: { record: PLAN, cubes: [UNITS, DUE_DATE], fields: { UNITS: qty, M: month }, duplicates: ${duplicates} }
  VIEW: { cubes: [UNITS, PRICE, SALES] }
records:
  PLAN: { rows: [[P, month, qty, DUE_DATE]], ${record} }
`;
  const model = bindModelText(text, DEFAULT_LIMITS);
  const hosted = hostInstance(model, (await readRecords('', model, {})).tables);
  const file = { name: 'up.csv', bytes: Buffer.from(content) };
  const { table, messages } = await readUpload(model, hosted.uploadFields(ADMIN, collection), file);
  hosted.takeChanges();
  hosted.upload(ADMIN, { collection }, table);
  const entered = hosted
    .takeChanges()
    .entered.map(({ cube, at, after }) => [cube, ...Object.values(at), after].join(' '));
  return [...entered, ...messages.map(({ code }) => code)];
}

it('has the names of parts or of fields as headings, under any titles', async () => {
  expect(await upload('Plan\nBy;Ann;today\n\np;m;Qty\na;Jan;1,5\na;Feb;\n')).toEqual(['UNITS a Jan 1.5']);
});

it('takes away the one apostrophe that a download adds', async () => {
  expect(await upload("P,PRICE,M\n'=1+1,1,Jan\n''=1+1,2,Jan\n", { collection: 'VIEW' })).toEqual([
    'PRICE =1+1 1',
    "PRICE '=1+1 2",
  ]);
});

it('treats two rows for one cell as a load does', async () => {
  const file = 'P,M,UNITS\na,Jan,1\nb,Jan,2\na,Jan,4\na,Jan,\n';
  await expect(upload(file)).rejects.toThrow('up.csv:4:7 UNITS[P:a][M:Jan] is 4 here, but 1 on line 2');
  expect(await upload(file, { duplicates: 'sum' })).toEqual(['UNITS b Jan 2', 'UNITS a Jan 5']);
  expect(await upload(file, { duplicates: 'last' })).toContain('UNITS a Jan 4');
});

it('refuses a value that a download repeats, if only one of the repeats was changed', async () => {
  const file = (price: number): string => `P,M,PRICE,SALES\na,Jan,${price},0\na,Feb,2,0\n`;
  expect(new Set(await upload(file(2), { collection: 'VIEW' }))).toEqual(new Set(['PRICE a 2']));
  await expect(upload(file(3), { collection: 'VIEW' })).rejects.toThrow('PRICE[P:a] is 2 here, but 3 on line 2');
});

it.each([
  ['P,M,UNITS,Due date\na,Jan,1,2024-01-01\n', '', ['UNITS a Jan 1', 'UNREAD_COLUMN']],
  ['P,M,UNITS\nTotal,Jan,1\n', '', ['UNITS Total Jan 1', 'TOTAL_IN_DATA']],
  ['P,M,UNITS,\na,Jan,1,234\n', '', ['UNITS a Jan 1', 'RAGGED_ROW']],
  ['P;M;UNITS\na;Jan;1.234\n', "csv: { decimal: ',' }", ['UNITS a Jan 1234', 'RECORD_CONVENTION']],
  ['P;M;UNITS\na;Jan;1.25\n', "csv: { decimal: ',' }", ['UNITS a Jan 1.25']],
  ['P,M,DUE_DATE\na,Jan,3/4/2024\n', 'csv: { dateOrder: dmy }', ['DUE_DATE a Jan 2024-04-03', 'RECORD_CONVENTION']],
  ['P~M~UNITS\nŁódź~Jan~1\n', "csv: { delimiter: '~', encoding: windows-1250 }", ['UNITS Łódź Jan 1']],
])('reads %j, where the record has {%s}, and warns of any doubt', async (file, record, outcome) => {
  expect(await upload(file, { record })).toEqual(outcome);
});

it("reads the record's encoding and its sheet", async () => {
  const polish = Buffer.from('P,M,UNITS\n\xa3\xf3d\x9f,Jan,1\n', 'latin1');
  expect(await upload(polish, { record: 'csv: { encoding: windows-1250 }' })).toEqual(['UNITS Łódź Jan 1']);
  const sheets = ['Actual', 'Budget'].map((name, i) => ({
    name,
    rows: [
      ['P', 'M', 'UNITS'],
      ['a', 'Jan', i + 1],
    ],
  }));
  expect(await upload(workbook(sheets), { record: 'sheet: Budget' })).toEqual(['UNITS a Jan 2']);
  expect(await upload(workbook(sheets), { record: 'sheet: Other' })).toEqual(['UNITS a Jan 1']);
});

it.each([
  ['P,UNITS\na,1\n', '', 'has no column "M"'],
  ['P,M,UNTIS\na,Jan,1\n', '', 'no column of a cube'],
  ['P,M,UNITS,qty\na,Jan,1,2\n', '', 'Columns 3 and 4 both have'],
  ['P,M,UNITS\na,Jan,1\na,Jam,1\n', '', 'up.csv:3 M has no member "Jam". Did you mean "Jan"?'],
  ['P,M,UNITS\na,Jan,x\n', '', 'up.csv:2:7 "x" in field UNITS is not a number'],
  ['P,M,UNITS\na,Jan,1.234\n', "csv: { decimal: ',' }", /may be 1.234 or 1234$/],
])('refuses %j', (file, record, message) => expect(upload(file, { record })).rejects.toThrow(message));
