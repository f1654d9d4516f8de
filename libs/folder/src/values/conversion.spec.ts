import { readTable, type Fields, type Reading } from '../records/testing/read-table.js';

async function column(
  as: Fields[string],
  cells: string[],
  settings = '',
  delimiter = ';',
): Promise<Reading & { values?: unknown[] }> {
  const lines = [`Item${delimiter}X`, ...cells.map((cell) => `a${delimiter}${cell}`)];
  const reading = await readTable(lines.join('\n'), { X: as }, { settings });
  return { ...reading, values: reading.rows?.flat() };
}

describe('a column of numbers', () => {
  it('keeps to one convention, judged from all its values', async () => {
    expect((await column('number', ['1.234', '2,5', '1,234', ''])).values).toEqual([1234, 2.5, 1.234, null]);
    expect((await column('number', ['1.234', '2.5', '-1,001'])).values).toEqual([1.234, 2.5, -1001]);
    expect((await column('number', ['1.001', '2,5'], '', '\t')).values).toEqual([1001, 2.5]);
  });

  it('has a decimal point between commas, unless only a comma can be meant', async () => {
    expect((await column('number', ['"1,234"', '1.234'], '', ',')).values).toEqual([1234, 1.234]);
    expect((await column('number', ['"1,5"', '"1.234,5"'], '', ',')).values).toEqual([1.5, 1234.5]);
  });

  it('does not let one slip between commas shrink the thousands', async () => {
    expect((await column('number', ['"1,234"', '"1,23"'], '', ',')).errors).toEqual([
      '3:3 Field X mixes two decimal marks: "1,23" does not agree with "1,234" on line 2',
    ]);
  });

  it('is refused if it can be read two ways, until csv.decimal settles it', async () => {
    expect((await column('number', ['5', '1,234'])).errors).toEqual([
      '3:3 "1,234" in field X may be 1234 or 1.234, and only csv.decimal can tell',
    ]);
    expect((await column('number', ['1,234'], 'csv: { decimal: "," }')).values).toEqual([1.234]);
    expect((await column('number', ['1,234'], 'csv: { decimal: "." }')).values).toEqual([1234]);
  });

  it('is refused if it mixes conventions, or departs from the one that is set', async () => {
    expect((await column('number', ['1.5', '2,5', 'x'])).errors).toEqual([
      '3:3 Field X mixes two decimal marks: "2,5" does not agree with "1.5" on line 2',
      '4:3 "x" in field X is not a number',
    ]);
    expect((await column('number', ['1.5'], 'csv: { decimal: "," }')).errors).toEqual([
      '2:3 "1.5" in field X is not a number when the decimal mark is ","',
    ]);
  });

  it('tells a minus after the cents from a dash in their place', async () => {
    expect((await column('number', ['100,50-'])).values).toEqual([-100.5]);
    expect((await column('number', ['100,-'])).suggestions).toEqual([expect.stringContaining('its sign')]);
  });

  it('has no negative zero, and nothing from 1e308 up', async () => {
    expect((await column('number', ['-0', '-0,0', '9e307'])).values).toEqual([0, 0, 9e307]);
    expect((await column('number', ['1e308', '-1e999'])).errors).toEqual([
      expect.stringMatching(/^2:3 .* too large/),
      expect.stringMatching(/^3:3 .* too large/),
    ]);
  });

  it('lists 50 faults and counts the rest', async () => {
    const { errors } = await column('number', new Array<string>(75).fill('lots'));
    expect(errors.slice(49)).toEqual(['51:3 "lots" in field X is not a number', '51:3 25 more problems in this file']);
  });
});

describe('a column of dates', () => {
  it('is settled by one date, or by csv.dateOrder', async () => {
    expect((await column('date', ['03/04/2024', '25/04/2024', '2024-01-02', ''])).values).toEqual([
      '2024-04-03',
      '2024-04-25',
      '2024-01-02',
      null,
    ]);
    expect((await column('date', ['03/04/2024', '4/25/2024'])).values).toEqual(['2024-03-04', '2024-04-25']);
    expect((await column('date', ['03/04/2024'], 'csv: { dateOrder: mdy }')).values).toEqual(['2024-03-04']);
    expect((await column('date', ['01/01/2024'])).values).toEqual(['2024-01-01']);
  });

  it('is refused if it can be read two ways, or in none', async () => {
    expect((await column('date', ['03/04/2024'])).errors).toEqual([
      '2:3 "03/04/2024" in field X may be 2024-04-03 or 2024-03-04, and only csv.dateOrder can tell',
    ]);
    expect((await column('date', ['25/04/2024', '04/25/2024'])).errors).toEqual([
      '3:3 Field X mixes two orders of day and month: "04/25/2024" does not agree with "25/04/2024" on line 2',
    ]);
    expect((await column('date', ['2023-02-30'])).errors).toEqual(['2:3 "2023-02-30" in field X is not a date']);
  });

  it('says how it read a short year', async () => {
    expect(await column('date', ['4/25/31'])).toMatchObject({
      values: ['2031-04-25'],
      warnings: [expect.stringMatching(/^SHORT_YEAR .*1969 to 2068/)],
    });
  });
});

describe('a column of names', () => {
  it('is kept as written, with texts distinct and in order of first appearance', async () => {
    const { table } = await column('text', ['007', ' NA', '"007 "', '', '__proto__', 'NA']);
    expect(table?.texts(' x ')).toEqual({
      codes: Int32Array.of(0, 1, 0, 2, 3, 1),
      texts: ['007', 'NA', '', '__proto__'],
    });
  });

  it('takes the standard spelling of its type', async () => {
    expect((await column('text', ['007', '7,0', '1,50', ''], 'types: { x: number }')).table?.texts('X').texts).toEqual([
      '7',
      '1.5',
      '',
    ]);
    expect((await column('text', ['3 Apr 2024'], 'types: { X: date }')).values).toEqual(['2024-04-03']);
    expect((await column({ fixedType: 'date' }, ['2024/4/3'])).values).toEqual(['2024-04-03']);
  });

  it('may hold the names of nodes only where that is expected', async () => {
    expect((await column({ holdsNodes: true }, ['007', 'All'], 'types: { X: number }')).values).toEqual(['7', 'All']);
    expect((await column('text', ['007', 'All'], 'types: { X: number }')).errors).toEqual([
      '3:3 "All" in field X is not a number',
    ]);
  });

  it('refuses codes that would round to one number', async () => {
    expect((await column('text', ['12345678901234567891'], 'types: { X: number }')).suggestions).toEqual([
      'give X the type text',
    ]);
  });
});
