import writeXlsxFile from 'write-excel-file/node';
import { ITEM_AMOUNT, readTable } from '../records/testing/read-table.js';
import { workbook, type TestCell } from './testing/workbook.js';

const HEADER = ['Item', 'Amount'];
const sheet = (...rows: TestCell[][]): Buffer => workbook([{ rows: [HEADER, ...rows] }]);
const date = (serial: number): TestCell => ({ attributes: 's="1"', content: `<v>${serial}</v>` });
const ITEM_DATE = { Item: 'text', Amount: 'date' } as const;

describe('xlsx', () => {
  it('reads a workbook from another writer, under title rows', async () => {
    const bytes = await writeXlsxFile([['Budget'], [], HEADER, [' a ', 1.234], [], [7, null]]).toBuffer();
    const { rows, table } = await readTable(bytes);
    expect(rows).toEqual([
      ['a', 1.234],
      ['7', null],
    ]);
    expect(table?.place(1, 'Amount')).toEqual({ file: 'in.csv', line: 6, column: 2 });
  });

  it('takes the first visible sheet, or the named one in any letter case', async () => {
    const rows = (amount: number): TestCell[][] => [HEADER, ['a', amount]];
    const bytes = workbook([
      { name: 'Old', hidden: true, rows: rows(1) },
      { name: 'New', rows: rows(2) },
      { name: 'P&amp;L', rows: rows(3) },
    ]);
    expect((await readTable(bytes)).rows).toEqual([['a', 2]]);
    expect((await readTable(bytes, ITEM_AMOUNT, { settings: 'sheet: p&l' })).rows).toEqual([['a', 3]]);
    expect(await readTable(bytes, ITEM_AMOUNT, { settings: 'sheet: Nwe' })).toMatchObject({
      errors: ['1:1 This workbook has no sheet "Nwe"'],
      suggestions: ['did you mean "New"?'],
    });
  });

  it('reads date cells, without their time, in both date systems', async () => {
    const rows = [HEADER, [date(45385), date(45385.99)], ['b', '2024-12-31']];
    expect((await readTable(workbook([{ rows }]), ITEM_DATE)).rows).toEqual([
      ['2024-04-03', '2024-04-03'],
      ['b', '2024-12-31'],
    ]);
    expect((await readTable(workbook([{ rows }], 'date1904="1"'), ITEM_DATE)).rows?.[0][1]).toBe('2028-04-04');
  });

  it('takes a date that is saved as text for the day that it names, in any time zone', async () => {
    const saved = (text: string): TestCell => ({ attributes: 't="d"', content: `<v>${text}</v>` });
    const bytes = sheet([saved('2024-04-03T00:00:00+09:00'), saved('2024-04-03T00:00:00')]);
    expect((await readTable(bytes, ITEM_DATE)).rows).toEqual([['2024-04-03', '2024-04-03']]);
  });

  it('names the other sheets when the first lacks the headings', async () => {
    const bytes = workbook([{ name: 'Cover', rows: [['Budget']] }, { rows: [HEADER] }]);
    expect((await readTable(bytes)).suggestions[0]).toBe(
      'sheet "Cover" was read; for another, set sheet to one of "Data"',
    );
  });

  it('counts the first days of 1900 as Excel does, and finds no date in a time', async () => {
    expect((await readTable(sheet([date(1), date(61)]), ITEM_DATE)).rows).toEqual([['1900-01-01', '1900-03-01']]);
    expect((await readTable(sheet(['a', date(0.5)]), ITEM_DATE)).errors).toEqual([
      '2:2 Field Amount holds a time of day, with no date',
    ]);
  });

  it('does not take a date for a number, or a number for a date', async () => {
    expect((await readTable(sheet(['a', date(45385)]))).errors).toEqual([
      '2:2 Field Amount needs a number, but this cell is the date 2024-04-03',
    ]);
    expect((await readTable(sheet(['a', 45385]), ITEM_DATE)).suggestions).toEqual(['give the cell a date format']);
  });

  it('reads the saved results of formulas, percentages, and numbers stored as text', async () => {
    const bytes = sheet(
      ['a', { attributes: '', content: '<f>1+2</f><v>3</v>' }],
      ['b', { attributes: 't="str"', content: '<f>""</f><v></v>' }],
      ['c', { attributes: 's="2"', content: '<v>0.12</v>' }],
      ['d', '1.234,5'],
    );
    expect((await readTable(bytes)).rows).toEqual([
      ['a', 3],
      ['b', null],
      ['c', 0.12],
      ['d', 1234.5],
    ]);
  });

  it('refuses error cells and formulas with no result, but only where they are read', async () => {
    const error = { attributes: 't="e"', content: '<f>1/0</f><v>#DIV/0!</v>' };
    expect((await readTable(sheet(['a', 1, error]))).rows).toEqual([['a', 1]]);
    expect(
      (await readTable(sheet(['a', error], ['b', { attributes: '', content: '<f>1+2</f><v/>' }], [error]))).errors,
    ).toEqual([
      '2:2 Field Amount holds the error #DIV/0!: correct the cell, or empty it',
      '3:2 Field Amount holds a formula with no saved result: open the workbook in a spreadsheet and save it',
      '4:1 Field Item holds the error #DIV/0!: correct the cell, or empty it',
    ]);
  });

  it('gives a merged label to every row, and a merged amount to the first', async () => {
    const bytes = workbook([{ rows: [HEADER, ['a', 1], [null, 2], ['b', null]], merges: ['A2:A3', 'B3:B4'] }]);
    expect((await readTable(bytes)).rows).toEqual([
      ['a', 1],
      ['a', 2],
      ['b', null],
    ]);
  });

  it('unpivots under headings that are dates', async () => {
    const bytes = workbook([
      {
        rows: [
          ['Item', date(45292), date(45323)],
          ['a', 1, 2],
        ],
      },
    ]);
    const { rows } = await readTable(
      bytes,
      { Month: 'text', X: 'number' },
      { settings: 'unpivot: { from: 2024-01-01, into: Month, value: X }' },
    );
    expect(rows).toEqual([
      ['2024-01-01', 1],
      ['2024-02-01', 2],
    ]);
  });

  it('refuses a workbook that unzips beyond the limit', async () => {
    const bytes = sheet(['a'.repeat(100_000), 1]);
    expect(bytes.length).toBeLessThan(5000);
    await expect(readTable(bytes, ITEM_AMOUNT, { limits: { dataFileBytes: 5000 } })).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining('dataFileBytes (5000)'),
    });
  });

  it('refuses a sheet with a value in its far corner before filling the space between', async () => {
    const bytes = workbook([{ rows: [HEADER], moreRows: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }]);
    await expect(readTable(bytes)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  it('names the cause for a damaged workbook, an old one, and a sheet of a text file', async () => {
    expect((await readTable(sheet(['a', 1]).subarray(0, 200))).errors[0]).toContain('not a readable xlsx workbook');
    expect((await readTable(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).errors[0]).toContain('old .xls workbook');
    expect((await readTable('Item,Amount\n', ITEM_AMOUNT, { settings: 'sheet: A' })).errors[0]).toContain(
      'not an xlsx workbook',
    );
  });
});
