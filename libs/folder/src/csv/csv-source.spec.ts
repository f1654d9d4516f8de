import { ITEM_AMOUNT, readTable } from '../records/testing/read-table.js';

const ACCENTS = 'Item,Amount\r\nCafé,1.5\r\nZürich €,2\r\n';
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');

describe('encodings', () => {
  it.each([
    ['UTF-8', Buffer.from(ACCENTS)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${ACCENTS}`)],
    ['UTF-16 with a mark', utf16(`\uFEFF${ACCENTS}`)],
    ['big-endian UTF-16 with a mark', utf16(`\uFEFF${ACCENTS}`).swap16()],
    ['UTF-16', utf16(ACCENTS)],
    ['big-endian UTF-16', utf16(ACCENTS).swap16()],
    ['Windows-1252 with an end-of-file mark', latin1(`${ACCENTS.replace('€', '\x80')}\x1a`)],
  ])('reads %s', async (_, bytes) => {
    expect((await readTable(bytes)).rows).toEqual([
      ['Café', 1.5],
      ['Zürich €', 2],
    ]);
  });

  it('asks for the name of another code page, and then reads it', async () => {
    const bytes = latin1('Item,Amount\n\xcc\xee\xf1\xea\xe2\xe0,1\n');
    expect(await readTable(bytes)).toMatchObject({
      errors: [expect.stringMatching(/^2:1 The encoding/)],
      suggestions: [expect.stringContaining('encoding:')],
    });
    expect((await readTable(bytes, ITEM_AMOUNT, { settings: 'csv: { encoding: windows-1251 }' })).rows).toEqual([
      ['Москва', 1],
    ]);
  });

  it.each([
    ['macintosh', 'Caf\x8e', 'Café'],
    ['macintosh', 'Z\x9frich', 'Zürich'],
    ['cp850', 'Ger\x84t', 'Gerät'],
  ])("asks for the name of Excel's other encoding %s, and then reads it", async (encoding, written, name) => {
    const bytes = latin1(`Item,Amount\n${written},1\n`);
    expect((await readTable(bytes)).errors).toEqual([expect.stringMatching(/^2:\d The encoding/)]);
    const settings = `csv: { encoding: ${encoding} }`;
    expect((await readTable(bytes, ITEM_AMOUNT, { settings })).rows).toEqual([[name, 1]]);
  });

  it.each(['ü', '£', '€', '’'])('refuses a UTF-8 %s on the same line as a Windows-1252 letter', async (character) => {
    const bytes = Buffer.concat([latin1('Item,Amount\nCafé '), Buffer.from(`${character},1\n`)]);
    expect((await readTable(bytes)).errors).toEqual([expect.stringMatching(/^2:4 The encoding/)]);
  });

  it('reads Windows-1252 in which two bytes happen to be valid UTF-8', async () => {
    expect((await readTable(latin1('Item,Amount\n\x84Fuß\x93 SÃO \x8akoda,1\n'))).rows).toEqual([
      ['„Fuß“ SÃO Škoda', 1],
    ]);
  });

  it('refuses two encodings in one file, a wrong or unknown name, and binary data', async () => {
    const errors = async (bytes: Buffer, settings = ''): Promise<string[]> =>
      (await readTable(bytes, ITEM_AMOUNT, { settings })).errors;
    expect(await errors(Buffer.concat([Buffer.from(ACCENTS), latin1('Café,3\n')]))).toEqual([
      expect.stringMatching(/^2:4 The encoding/),
    ]);
    expect(await errors(latin1('Item,Amount\nCafé,3\n'), 'csv: { encoding: utf-8 }')).toEqual([
      '2:4 This is not text in the encoding utf-8',
    ]);
    expect(await errors(Buffer.from(ACCENTS), 'csv: { encoding: klingon }')).toEqual(['1:1 Unknown encoding klingon']);
    expect(await errors(Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'))).toEqual([
      expect.stringContaining('not a text file'),
    ]);
  });
});

describe('layouts', () => {
  it.each([
    ['semicolons', 'Item;Amount\na;1\nb;2\n'],
    ['tabs', 'Item\tAmount\na\t1\nb\t2\n'],
    ['bars', 'Item|Amount\na|1\nb|2\n'],
    ['a sep= line', 'sep=~\r\nItem~Amount\r\na~1\r\nb~2\r\n'],
    ['titles, one with a stray quote', '"Budget, draft\nPrinted;today,,\n\nItem,Amount,Remark\na,1,\nb,2,"late"\n'],
    ['empty rows and no final line end', 'Item,Amount\n\na,1\n , \n"",""\n\nb,2'],
    ['mixed line ends', 'Item,Amount\ra,1\r\nb,2\n'],
    ['a delimiter at the end of every row', 'Item,Amount\na,1,\nb,2,\n'],
    ['spaces around quotes, and headings in another case', ' "ITEM" , amount\n "a" , "1"\nb ,2\n'],
    ['a heading of two lines', '"Remark\n(free)",Item,Amount\n,a,1\n,b,2\n'],
    ['a repeated heading that is not needed', 'Item,Note,Note,Amount\na,,,1\nb,,,2\n'],
  ])('reads %s', async (_, content) => {
    expect(await readTable(content)).toMatchObject({
      rows: [
        ['a', 1],
        ['b', 2],
      ],
      warnings: [],
    });
  });

  it('reads a delimiter that is set, of any width', async () => {
    expect((await readTable('Item§Amount\na,b§1\n', ITEM_AMOUNT, { settings: 'csv: { delimiter: § }' })).rows).toEqual([
      ['a,b', 1],
    ]);
  });

  it('keeps quotes and line ends inside cells', async () => {
    expect((await readTable('Item,Amount\n"a ""b"",\r\nc",1\n')).rows).toEqual([['a "b",\r\nc', 1]]);
    expect((await readTable('Item,Amount\n5" pipe,1\n6" pipe,2\n')).rows).toEqual([
      ['5" pipe', 1],
      ['6" pipe', 2],
    ]);
  });

  it('tells a title from the only heading', async () => {
    expect((await readTable('Item,\n\nItem,Note\na,b\n', { Item: 'text' })).rows).toEqual([['a']]);
    expect((await readTable('Item\na\nb\n', { Item: 'text' })).rows).toEqual([['a'], ['b']]);
  });

  it('places a cell by line and character', async () => {
    const { table } = await readTable('Title\r\n\r\nItem,Amount\r\n"two\nlines",1\r\n\r\nZürich €, 2\r\n');
    expect(table?.place(0, 'Amount')).toEqual({ file: 'in.csv', line: 5, column: 8, excerpt: 'lines",1' });
    expect(table?.place(1, 'Amount')).toEqual({ file: 'in.csv', line: 7, column: 11, excerpt: 'Zürich €, 2' });
  });
});

describe('faults of layout', () => {
  it.each([
    [
      'Item,Amount\na,1,234\nb,2\nc,5,678\n',
      ['2:5 This row has 3 cells, but the header has 2', '4:5 This row has 3 cells, but the header has 2'],
    ],
    ['Item,Amount\na,1\nb,"2\nc,3\n', ['3:3 The quote that opens this cell is never closed']],
    ['Item,Amount\n"a,1\nb,2\n"c",3\n', ['2:1 The quote that opens this cell is not closed at its end']],
    ['Item,Amount,amount\na,1,2\n', ['1:13 Columns 2 and 3 both have the heading "Amount"']],
    ['Title\nItem;Amuont\na;1\n', ['2:6 Record IN has no column "Amount"']],
    ['a,1\nb,2\n', ['1:1 Record IN has no column "Item"', '1:1 Record IN has no column "Amount"']],
    ['\n\n', ['1:1 Record IN has no header row']],
  ])('refuses %j', async (content, errors) => {
    expect(await readTable(content)).toMatchObject({ table: undefined, errors });
  });

  it('suggests the nearest heading', async () => {
    expect((await readTable('Item,Amuont\n')).suggestions).toEqual(['did you mean "Amuont"?']);
  });

  it('warns of digits that may have spilt from the last number into a column with no heading', async () => {
    expect((await readTable('Item,Amount,\na,1,late\nb,2,500\n')).warnings).toEqual([
      expect.stringContaining('in.csv:3:5 These digits'),
    ]);
  });

  it('warns of rows whose cells may have moved', async () => {
    expect(await readTable('Item,Amount,Note\na,1,234,\nb,2,\nc\n')).toMatchObject({
      rows: [
        ['a', 1],
        ['b', 2],
        ['c', null],
      ],
      warnings: [
        expect.stringContaining('RAGGED_ROW in.csv:2:9 This row has 4 cells, but the header has 3 (1 more row differs'),
      ],
    });
  });
});

it.each([
  ['Item;Amount\na;1\n', "csv: { delimiter: ',' }", 'csv.delimiter'],
  ['sep=,\nItem;Amount\na;1\n', '', 'its sep= line'],
])('names the delimiter of %j, which was saved again with another', async (content, settings, setter) => {
  const { suggestions } = await readTable(content, ITEM_AMOUNT, { settings });
  expect(suggestions).toContain(`the file has ";" between its cells, but ${setter} says ","`);
});
