import { ITEM_AMOUNT, readTable } from './testing/read-table.js';

const UNPIVOTED = { Item: 'text', Month: 'text', X: 'number' } as const;
const unpivot = (range: string): { settings: string } => ({ settings: `unpivot: { ${range}, into: Month, value: X }` });

describe('fields', () => {
  it('reads one field in several ways', async () => {
    const { table } = await readTable('X\n007\n', { X: 'text', x: 'number' });
    expect([table?.texts('X').texts, table?.numbers('X')]).toEqual([['007'], Float64Array.of(7)]);
  });

  it('reads an optional field that is missing as empty, and warns of a near miss', async () => {
    const { table, rows, warnings } = await readTable('Item,OPERATON\na,MIN\n', {
      Item: 'text',
      OPERATION: { optional: true },
    });
    expect([table?.has('item'), table?.has('OPERATION'), rows]).toEqual([true, false, [['a', '']]]);
    expect(warnings).toEqual([expect.stringMatching(/^SIMILAR_HEADING in.csv:1:6 .*"OPERATON"/)]);
  });

  it('warns of a type for no field, and of a row of totals', async () => {
    const { warnings } = await readTable('Item,Amount\na,1\nGrand Total,1\n', ITEM_AMOUNT, {
      settings: 'types: { Itme: number }',
    });
    expect(warnings).toEqual([
      expect.stringMatching(/^UNKNOWN_FIELD .*"Itme"/),
      expect.stringMatching(/^TOTAL_IN_DATA in.csv:3:1/),
    ]);
  });

  it('has no rows under a header alone', async () => {
    expect((await readTable('Item,Amount')).table?.texts('Item')).toEqual({ codes: new Int32Array(0), texts: [] });
  });
});

describe('derive', () => {
  it('fills templates from columns, typed fields and earlier templates', async () => {
    const settings = 'types: { day: date }, derive: { unit: "U{unit}", key: "{Unit}-{account} ({day})" }';
    const { rows, table } = await readTable(
      'day,unit,account\n3 Apr 2024,01,0100\n2024-04-03,02,\n',
      { key: 'text' },
      { settings },
    );
    expect(rows).toEqual([['U01-0100 (2024-04-03)'], ['U02- (2024-04-03)']]);
    expect(table?.place(1, 'key')).toMatchObject({ line: 3, column: 12 });
  });

  it('gives one code to equal results of different parts', async () => {
    const { table } = await readTable('a,b\n1,23\n12,3\n', { key: 'text' }, { settings: 'derive: { key: "{a}{b}" }' });
    expect(table?.texts('key')).toEqual({ codes: Int32Array.of(0, 0), texts: ['123'] });
  });

  it('names a column that a template lacks', async () => {
    expect((await readTable('a\n1\n', { key: 'text' }, { settings: 'derive: { key: "{a}{b}" }' })).errors).toEqual([
      '1:1 Record IN has no column "b"',
    ]);
  });
});

describe('unpivot', () => {
  it('makes a row of each column in the range, and places each cell', async () => {
    const { rows, table } = await readTable(
      'Item,Jan,Feb,Sum\na,1,2,3\nb,,4,4\n',
      UNPIVOTED,
      unpivot('from: jan, to: Feb'),
    );
    expect(rows).toEqual([
      ['a', 'Jan', 1],
      ['a', 'Feb', 2],
      ['b', 'Jan', null],
      ['b', 'Feb', 4],
    ]);
    expect([table?.place(3, 'X'), table?.place(3, 'Month')]).toMatchObject([
      { line: 3, column: 4 },
      { line: 1, column: 10 },
    ]);
  });

  it('runs to the last heading, past empty columns, with one convention for all', async () => {
    const { rows } = await readTable('Item;Jan;;Feb;\na;1,234;;2.5;\n', UNPIVOTED, unpivot('from: Jan'));
    expect(rows).toEqual([
      ['a', 'Jan', 1234],
      ['a', 'Feb', 2.5],
    ]);
  });

  it('acts before derive', async () => {
    const settings = `${unpivot('from: Jan').settings}, derive: { key: "{Year} {Month}" }`;
    expect((await readTable('Year,Jan,Feb\n2024,1,2\n', { key: 'text' }, { settings })).rows).toEqual([
      ['2024 Jan'],
      ['2024 Feb'],
    ]);
  });

  it.each([
    ['Item,Jan,Feb\n', 'from: Feb, to: Jan', '1:6 unpivot runs from "Feb" to "Jan", which stands before it'],
    ['Item,Jan,Feb,Feb\n', 'from: Jan', '1:14 Two columns to unpivot have the heading "Feb"'],
    ['Item,Jan,,Mar\na,1,2,3\n', 'from: Jan', '2:5 Column 3 is to be unpivoted, but has no heading'],
    ['Item,Jan,Feb\na,1,2\n', 'from: Apr', '1:1 Record IN has no column "Apr"'],
  ])('refuses %j with %s', async (content, range, error) => {
    expect((await readTable(content, UNPIVOTED, unpivot(range))).errors).toEqual([error]);
  });

  it('refuses more rows than cells may be stored', async () => {
    const options = { ...unpivot('from: Jan'), limits: { storedCells: 3 } };
    await expect(readTable('Item,Jan,Feb\na,1,2\nb,3,4\n', UNPIVOTED, options)).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });
});

describe('instances', () => {
  const CONTENT = 'PROBINST,Item,Amount\nB1,a,oops\nB2,b,2\nB2,a,4\n';
  const settings = 'scenarioManaged: true';

  it("reads an instance's own rows, whatever the others hold", async () => {
    const { rows, table } = await readTable(CONTENT, ITEM_AMOUNT, { settings, instance: 'B2' });
    expect(rows).toEqual([
      ['b', 2],
      ['a', 4],
    ]);
    expect([table?.texts('Item').texts, table?.place(0, 'Item').line]).toEqual([['b', 'a'], 3]);
  });

  it.each([undefined, 'B3'])('gives no rows and a warning for the instance %s', async (instance) => {
    expect(await readTable(CONTENT, ITEM_AMOUNT, { settings, instance })).toMatchObject({
      rows: [],
      warnings: [expect.stringMatching(/^NO_INSTANCE_ROWS .*"B1", "B2"$/)],
    });
  });

  it('reads all of a file without PROBINST, and of a record that is not scenario-managed', async () => {
    expect((await readTable('Item,Amount\na,1\n', ITEM_AMOUNT, { settings, instance: 'B2' })).rows).toEqual([['a', 1]]);
    expect((await readTable(CONTENT, { Item: 'text' }, { instance: 'B2' })).rows).toHaveLength(3);
  });
});

describe('rows in model.yaml', () => {
  it('are read as typed', async () => {
    const settings = 'rows: [[Item, Amount], [007, 1.234], [NULL, null], [null, "1,000"], ["", ""]]';
    expect((await readTable(null, ITEM_AMOUNT, { settings })).rows).toEqual([
      ['007', 1.234],
      ['NULL', null],
      ['', 1000],
    ]);
  });

  it('are refused at their place in model.yaml', async () => {
    expect(
      (await readTable(null, ITEM_AMOUNT, { settings: 'rows: [[Item, Amount], [a, 1,000], [b], [c, x]]' })).errors,
    ).toEqual([
      '4:38 This row has 3 cells, but the header has 2',
      '4:45 This row has 1 cell, but the header has 2',
      '4:53 "x" in field Amount is not a number',
    ]);
  });
});
