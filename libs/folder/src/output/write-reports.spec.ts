import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { members, report, values, written } from './testing/written.js';
import { writeReports } from './write-reports.js';

describe('CSV', () => {
  test('numbers keep every digit and ignore display', async () => {
    const rows = [
      ['a', 0.1 + 0.2],
      ['b', -1e21],
      ['', null],
      ['d', { code: '#N/A' }],
    ] as const;
    const { lines } = await written('csv', report([members('D'), values('X', 'number', '0%')], rows));
    expect(lines).toEqual(['D,X', 'a,0.30000000000000004', 'b,-1e+21', ',', 'd,#N/A']);
  });

  test('text that a spreadsheet would run is guarded, and numbers are not', async () => {
    const rows = ['=1+1', '+1', '-1', '@A1', '\tx', '\rx', 'a;=1'].map((text) => [text, '-1', -1]);
    const { text } = await written('csv', report([values('T', 'text'), members('CODE', 'number'), values('X')], rows));
    const guarded = ["'=1+1", "'+1", "'-1", "'@A1", '"\'\tx"', '"\'\rx"', '"a;=1"'];
    expect(text).toBe(`T,CODE,X\n${guarded.map((field) => `${field},-1,-1\n`).join('')}`);
  });

  test('any other text reads back unchanged', async () => {
    const anyText = fc
      .string({ unit: fc.constantFrom('a', ' ', '"', ',', '\n', '\r', 'é') })
      .filter((text) => text[0] !== '\r');
    const property = fc.asyncProperty(fc.array(fc.tuple(anyText)), async (rows) => {
      const { text } = await written('csv', report([members('D')], rows));
      expect(parse(text, { from: 2, skip_empty_lines: true })).toEqual(rows);
    });
    await fc.assert(property, { seed: 1 });
  });

  test('it holds one collection', async () => {
    const both = written('csv', report([], [], 'A'), report([], [], 'B'));
    await expect(both).rejects.toThrow('CSV holds one collection. Name one of: A, B');
  });
});

describe('JSON', () => {
  const one = () =>
    report(
      [members('D'), values('X')],
      [
        ['=a"', 1.5],
        ['b', null],
        ['c', { code: '#REF' }],
      ],
      'ONE',
    );
  const rows = [
    { D: '=a"', X: 1.5 },
    { D: 'b', X: null },
    { D: 'c', X: { code: '#REF' } },
  ];

  test('one collection is an array of rows', async () => {
    expect(JSON.parse((await written('json', one())).text)).toEqual(rows);
  });

  test('several are an object of arrays', async () => {
    expect(JSON.parse((await written('json', one(), report([], [], 'TWO'))).text)).toEqual({ ONE: rows, TWO: [] });
  });
});

test.each(['table', 'csv', 'json'] as const)('%s gives its first piece before reading all rows', async (format) => {
  let read = 0;
  function* rows() {
    while (read < 1_000_000) yield [read++];
  }
  await writeReports([report([values('N')], rows())], format, () => {}).next();
  expect(read).toBeLessThan(20_000);
});
