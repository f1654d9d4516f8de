import { jest } from '@jest/globals';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { members, report, values, written } from './testing/written.js';

const partOf = (bytes: Buffer, path: string) => strFromU8(unzipSync(bytes)[path]);

test('another reader finds a sheet for each collection, with text, numbers and dates as such', async () => {
  const columns = [members('DAY', 'date'), values('NOTE', 'text'), values('X'), values('DUE', 'date')];
  const rows = [
    ['2024-02-29', '=1+1', 0.1 + 0.2, '1899-01-01'],
    ['Q1', '007 <&> "é"', -5, '2024-12-31'],
  ];
  const { bytes } = await written('xlsx', report(columns, rows, 'ONE'), report([values('Y')], [[1]], 'TWO'));
  expect(JSON.parse(JSON.stringify(await readWorkbook(bytes)))).toEqual([
    {
      sheet: 'ONE',
      data: [
        ['DAY', 'NOTE', 'X', 'DUE'],
        ['2024-02-29T00:00:00.000Z', '=1+1', 0.1 + 0.2, '1899-01-01'],
        ['Q1', '007 <&> "é"', -5, '2024-12-31T00:00:00.000Z'],
      ],
    },
    { sheet: 'TWO', data: [['Y'], [1]] },
  ]);
  expect(partOf(bytes, 'xl/worksheets/sheet1.xml')).not.toContain('<f>');
});

test('display becomes the number format of the cell, and leaves the value alone', async () => {
  const { bytes } = await written('xlsx', report([values('X', 'number', '0.0" kg"')], [[1.234]]));
  expect(partOf(bytes, 'xl/worksheets/sheet1.xml')).toContain('<c r="A2" s="3"><v>1.234</v></c>');
  const styles = partOf(bytes, 'xl/styles.xml');
  expect(styles).toContain('<numFmt numFmtId="164" formatCode="0.0&quot; kg&quot;"/>');
  expect(styles.split('<cellXfs')[1].match(/numFmtId="\d+"/g)?.[3]).toBe('numFmtId="164"');
});

test("errors are Excel's own, and characters that XML lacks are escaped Excel's way", async () => {
  const rows = [[{ code: '#DIV/0' }], [{ code: '#CIRC' }], ['a\u0000_x0041_😀']] as const;
  const sheet = partOf((await written('xlsx', report([values('X', 'text')], rows))).bytes, 'xl/worksheets/sheet1.xml');
  expect(sheet).toContain('t="e"><v>#DIV/0!</v>');
  expect(sheet).toContain('>#CIRC</t>');
  expect(sheet).toContain('>a_x0000__x005F_x0041_😀</t>');
});

test('the column after Z is AA', async () => {
  const columns = Array.from({ length: 28 }, (_, i) => values(`C${i}`));
  const { bytes } = await written('xlsx', report(columns, [columns.map((_, i) => i)]));
  expect(partOf(bytes, 'xl/worksheets/sheet1.xml')).toContain(
    '<c r="Z2" s="0"><v>25</v></c><c r="AA2" s="0"><v>26</v>',
  );
});

test('a report that knows of too many rows is refused before any sheet is begun', async () => {
  const unread = { ...report([values('X')], []), rows: { [Symbol.iterator]: jest.fn(() => [].values()) } };
  const sized = (count: number) => ({ ...report([values('X')], []), hasMoreRows: (most: number) => count > most });
  await expect(written('xlsx', unread, sized(1_048_576))).rejects.toThrow('1,048,575');
  expect(unread.rows[Symbol.iterator]).not.toHaveBeenCalled();
  await written('xlsx', sized(1_048_575));
});

test('more than a sheet or a cell can hold is refused', async () => {
  const tooMany = written('xlsx', report([values('X')], new Array(1_048_576).fill([null])));
  await expect(tooMany).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('1,048,575'),
  });
  const tooLong = written('xlsx', report([values('X', 'text')], [['x'.repeat(32_768)]]));
  await expect(tooLong).rejects.toThrow('32,767');
});
