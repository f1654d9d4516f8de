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

describe('a plan of staff', () => {
  const openStaff = (rule: string, rows = 'Ann,North,2028-01,5', months = '') =>
    openFolder(
      temporaryFolder({
        'model.yaml': `format: 1
name: STAFF
dimensions: { PEOPLE:, DEPTS: { total: All, members: [North] }, MONTHS: { members: [2028-01, 2028-02${months}] } }
cubes:
  DEPT: { dimensions: [PEOPLE], format: member, memberOf: DEPTS }
  PAY: { dimensions: [PEOPLE, MONTHS] }
  SCALE: { dimensions: [PEOPLE], aggregate: none }
  START: { format: date }
  CODE: { format: text }
  COST: { dimensions: [DEPTS, MONTHS], rule: '${rule}' }
functions: { OF_EACH: 'ARGUMENTS($D, @X); DSUM($D, @X)' }
collections: { IN: { record: IN, cubes: [DEPT, PAY] } }
records: { IN: }
`,
        'data/IN.csv': `PEOPLE,DEPT,MONTHS,PAY\n${rows}\n`,
      }),
    );
  const GROUPED = 'GROUPSUM(PEOPLE, PAY, DEPT)';

  test.each([
    ['&Last := PAY; &Lst', '10:61 &LST is never assigned, so it is 0 (in the rule of COST); did you mean &LAST?'],
    ['&Last = PAY; &Last', 'assign it with &LAST := Value'],
    ['7 <= MONTH() <= 9', 'compared with the 1 or 0 of the comparison before it'],
    ['IF(PAY > 50,000, 10%)', '10:58 This comma separates two arguments'],
    ['MAX(0,5, PAY)', 'This comma separates two arguments'],
    ['START <> "2028-01-01"', 'START is a date, which does not compare with text'],
    ['"2028-01-01" = DATE()', 'DATE() is a date'],
    ['PAY[MONTHS:2028-01] = "5"', 'PAY is a number'],
    ['CODE = 4000', 'CODE is text, which does not compare with a number'],
    ['PAY * SCALE', '10:53 SCALE has no totals, and is added up over PEOPLE'],
    ['GROUPSUM(DEPTS, PAY, DEPT)', 'DEPT has no totals, and is #VALUE without a member of PEOPLE'],
  ])('warns of the valid slip %s', async (rule, text) => {
    expect((await openStaff(rule)).messages).toMatchObject([
      { code: 'MODEL_WARNING', text: expect.stringContaining(text) },
    ]);
  });

  test.each([
    'FOR(&I, 1, 2, INC(&A, &I) + &B; SET(&B, 1)); &A',
    '(PAY > 0) = (START > 0)',
    'IF(PAY>0,100,0.05) + MAX(0,PAY) + MIN(1,2) + LEN("1,000") << 1,000 >>',
    'START = "" .OR. CODE = 0 .OR. CODE = "4000" .OR. START > 46000',
    'OF_EACH(PEOPLE, SCALE)',
    'CONSOL(PEOPLE, SCALE)',
    'SCALE[PEOPLE:Ann]',
  ])('does not warn of %s', async (rule) => expect((await openStaff(rule)).messages).toEqual([]));

  test('warns of a total as the group of a row or an entry, if a rule groups by it', async () => {
    const warning = { code: 'GROUP_IS_TOTAL', params: ['DEPT', 'All'] };
    const loaded = await openStaff(GROUPED, 'Ann,All,2028-01,5');
    expect(loaded.messages).toMatchObject([{ ...warning, text: expect.stringContaining('data/IN.csv:2:5 ') }]);
    const entered = await openStaff(GROUPED);
    entered.set('DEPT', { PEOPLE: 'Ann' }, 'All');
    expect([entered.get('COST'), entered.messages]).toMatchObject([0, [warning]]);
    expect((await openStaff('PAY', 'Ann,All,2028-01,5')).messages).toEqual([]);
  });

  test.each([
    ['2028-3', 'makes it no date dimension'],
    ['2028-13', 'makes it no date dimension'],
    ['2028-02-01', 'is a period of its own'],
    ['2028/02', 'is a period of its own'],
  ])('warns of %s among months, unless it is listed', async (month, text) => {
    const rows = `Ann,North,2028-03,1\nAnn,North,${month},5`;
    expect((await openStaff(GROUPED, rows)).messages).toMatchObject([
      { code: 'ODD_PERIOD', params: ['data/IN.csv', '3', '11'], text: expect.stringContaining(text) },
    ]);
    expect((await openStaff(GROUPED, rows, `, ${month}`)).messages).toEqual([]);
  });

  test('says that a cube which is given dates needs their format', () =>
    expect(openStaff(GROUPED, 'Ann,North,2028-01,2028-01-31')).rejects.toMatchObject({
      diagnostics: [{ suggestion: 'if the field holds dates, give its cube format: date' }],
    }));
});

test.each([
  ['circular: true', 'write circular: { iterate: true }'],
  ['cubes: { A: { aggregate: last } }', 'name the dimension, as in aggregate: { MONTHS: last }'],
])('%s is refused with the map that was meant', (line, suggestion) =>
  expect(openFolder(temporaryFolder({ 'model.yaml': `format: 1\nname: M\n${line}\n` }))).rejects.toMatchObject({
    diagnostics: [{ suggestion }],
  }),
);

test.each([
  ['COST – RATE', 'write -'],
  ['COST × RATE', 'write *'],
  ['MAX（COST）', 'write ('],
  ['„In use“', 'text goes in straight double quotes'],
])('%s from a word processor is refused with the cure', (rule, suggestion) =>
  expect(open('', rule)).rejects.toMatchObject({ diagnostics: [{ suggestion }] }),
);
