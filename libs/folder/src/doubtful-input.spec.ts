import { removeTemporaryFolders, temporaryFolder } from './files/testing/temporary-folder.js';
import { openFolder } from './open-folder.js';

const model = (rule: string): string => `format: 1
name: SHOP
dimensions:
  ITEM: { members: ['007', Café] }
cubes:
  COST: { dimensions: [ITEM] }
  RATE: { dimensions: [ITEM] }
  STATE: { dimensions: [ITEM], format: text }
  DUE: { dimensions: [ITEM], rule: '${rule}' }
collections:
  IN: { record: IN, cubes: [COST, RATE, STATE] }
records:
  IN:
`;

const open = (rows: string, rule = 'IF(STATE = "In use", COST, 0)') =>
  openFolder(temporaryFolder({ 'model.yaml': model(rule), 'data/IN.csv': `ITEM,COST,RATE,STATE\n${rows}\n` }));

afterAll(removeTemporaryFolders);

test.each([
  ['MIXED_DECIMALS', '2:3 "178.000" in field COST is read as 178, although "2,5"', 'a,178.000,"2,5",'],
  ['MIXED_CURRENCIES', '3:3 Field COST has both "$5" and "6 €"', 'a,$5,,\nb,6 €,,'],
  ['SHORTENED_NUMBER', '2:3 "1.23457E+11" in field COST', 'a,1.23457E+11,,'],
  ['SHORTENED_NUMBER', '2:1 "4.00638E+12" in field ITEM', '4.00638E+12,1,,'],
  ['TOTAL_IN_DATA', '3:1 "Gesamtergebnis"', 'a,1,,\nGesamtergebnis,1,,'],
  ['TOTAL_IN_DATA', '3:1 "Bikes Total"', 'Bikes,1,,\nBikes Total,1,,'],
  ['TOTAL_IN_DATA', '4:1 This row has no names', 'a,1,,\nb,2,,\n,3,,'],
  ['SIMILAR_MEMBER', '2:1 "7" and "007"', '7,1,,'],
  ['SIMILAR_MEMBER', '2:1 "Café\\u200b" and "Café"', 'Café\u200b,1,,'],
  ['SIMILAR_MEMBER', 'and "007"', '="007",1,,'],
  ['SIMILAR_TEXT', '3:6 "in use" is not equal to "In use" in the rule of DUE', 'a,1,,In use\nb,1,,in use'],
  ['SIMILAR_TEXT', '2:6 "In\\u00a0use"', 'a,1,,In\u00a0use'],
])('data that loads, but perhaps not as it was meant, gives %s: %s', async (code, text, rows) => {
  expect((await open(rows)).messages).toMatchObject([{ code, text: expect.stringContaining(text) }]);
});

test('data that only resembles those gives no warning', async () => {
  const plan = await open(
    'Total assets,$1.234,2.5,Idle\nb,$2,1.5E+11,In use\n,9,,',
    '(&A := COST; &A) + IF(1, INC(&B); &B)',
  );
  expect(plan.messages).toEqual([]);
});

test('a semicolon between arguments, as spreadsheets have it in Europe, gives a warning', async () => {
  expect((await open('a,1,,', 'ROUND(COST; 2)')).messages).toMatchObject([
    { code: 'MODEL_WARNING', text: expect.stringContaining('The value before this ; is dropped') },
  ]);
});

test.each([
  ['COST > 2027-05-01', '2027-05-01 is arithmetic, not a date'],
  ['COST - 2027/05/01', '2027/05/01 is arithmetic'],
  ['2027-05-01 + 30', '2027-05-01 is arithmetic'],
  ['COST = 2027-05', '2027-05 is arithmetic'],
  ['COST < 31/12/2027', '31/12/2027 is arithmetic'],
  ['MAX(2027 - 05 - 01, 2000/12, 2080/12/8, 1/12/100)', null],
  ['MEMBER(ITEM) = 4000', '4000 is compared with the position of a member of ITEM'],
  ['4000 <= MEMBER(ITEM)', '4000 is compared with the position'],
  ['MAX(MEMBER(ITEM) = "4000", MEMBER(ITEM) <= 2, MEMBER(ITEM) < 99, MEMBER(ITEM) * 4000)', null],
])('a date or a name that is read as a number: %s', async (rule, text) => {
  const expected = text ? [{ code: 'MODEL_WARNING', text: expect.stringContaining(text) }] : [];
  expect((await open('4000,1,,\n2,1,,', rule)).messages).toMatchObject(expected);
});

test.each([
  ['COST – RATE', 'write -'],
  ['COST × RATE', 'write *'],
  ['MAX（COST）', 'write ('],
  ['„In use“', 'text goes in straight double quotes'],
])('%s from a word processor is refused with the cure', (rule, suggestion) =>
  expect(open('', rule)).rejects.toMatchObject({ diagnostics: [{ suggestion }] }),
);
