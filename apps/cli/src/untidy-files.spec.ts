import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { sharedStack, type Stack } from '#testing';
import { ALIASES_THAT_MULTIPLY, workbookOf, zipThatClaims } from './testing/oversized.js';
import { linesOf } from './testing/run-command.js';
import { importCapture, stageFile, uploadFile } from './testing/server-files.js';

const sales = (path: string): string =>
  readFileSync(new URL(`../../../examples/sales/${path}`, import.meta.url), 'utf8');
const windows = (text: string): string => text.replaceAll('\n', '\r\n');
const german = (text: string): string => windows(text).replaceAll(',', ';').replaceAll('.', ',');

const UNITS = iconv.encode(`sep=;\r\nAbsatz für 2027\r\n${german(sales('data/units.csv'))};;;\r\n`, 'windows-1252');
const FILES = {
  'model.yaml': iconv.encode(`\uFEFF${windows(sales('model.yaml').replace(/^name: .*/m, 'name: UNTIDY'))}`, 'utf-16le'),
  'data/units.csv': UNITS,
  'data/rates.csv': german(sales('data/rates.csv')),
  'data/markets.csv': `\uFEFF${sales('data/markets.csv').replaceAll('\n', '\r')}`,
  'data/prices.csv': sales('data/prices.csv').replace(/(\d)(\d{3})$/gm, '"$$$1,$2.00"'),
  'data/products.csv': iconv.encode(`\uFEFF${sales('data/products.csv').replaceAll(',', '\t')}`, 'utf-16be'),
};
/** As the README has it for the tidy files. */
const REVENUE = 24_049_977;

let stack: Stack;
let folder: string;
beforeAll(async () => {
  stack = await sharedStack();
  folder = await stack.push(FILES, 'UNTIDY');
}, 180_000);
afterAll(() => stack?.stop());

const revenue = async (): Promise<number> =>
  (await stack.query('{ evaluate(instance: "UNTIDY", rule: "ROUND(REVENUE)") { value } }')).evaluate.value;

test('an example saved in six ways has its numbers, calculated, pushed and uploaded', async () => {
  expect(linesOf('eval', folder, 'ROUND(REVENUE)')).toEqual([`${REVENUE}`]);
  expect(await revenue()).toBe(REVENUE);
  await uploadFile(stack, 'UNTIDY', 'product;market;month;units\nB100;USA;2027-01;1.234,5\n');
  expect(await revenue()).toBeGreaterThan(REVENUE);
  expect(await uploadFile(stack, 'UNTIDY', UNITS)).toEqual([]);
  expect(await revenue()).toBe(REVENUE);
});

test('a value that can be read in two ways is named by push and by upload', async () => {
  const doubtful = 'product;market;month;units\nB100;USA;2027-01;1.234\n';
  const cause = /2:18.*"1.234" in field UNITS may be 1.234 or 1234/;
  await expect(stack.push({ ...FILES, 'data/units.csv': doubtful })).rejects.toThrow(cause);
  await expect(uploadFile(stack, 'UNTIDY', doubtful)).rejects.toThrow(cause);
});

test('an upload and its check warn of a column that is not read', async () => {
  const file = 'product,market,month,units,price\nB100,USA,2027-01,158,1\n';
  const text = expect.stringContaining('Nothing is entered from "price"');
  const query =
    'query ($file: ID!) { checkUpload(instance: "UNTIDY", collection: "PLAN", file: $file) { warnings { code text } } }';
  const { checkUpload } = await stack.query(query, { file: await stageFile(stack, file) });
  expect(checkUpload.warnings).toEqual([{ code: 'UNREAD_COLUMN', text }]);
  expect(await uploadFile(stack, 'UNTIDY', file)).toEqual(checkUpload.warnings);
});

test('files that pass a limit are refused, and the server goes on serving', async () => {
  const before = await revenue();
  const draft = 'query ($text: String) { draft(type: "UNTIDY", text: $text) { __typename } }';
  for (const send of [
    () => uploadFile(stack, 'UNTIDY', workbookOf('', 3e9)),
    () => uploadFile(stack, 'UNTIDY', workbookOf('<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>')),
    () => importCapture(stack, zipThatClaims(3e9, { 'data/R.csv': '' }), 'UNTIDY_COPY'),
    () => stack.admin(draft, { text: ALIASES_THAT_MULTIPLY }),
  ]) {
    await expect(send()).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
    expect(await revenue()).toBe(before);
  }
});
