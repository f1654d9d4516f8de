import { plainNumber } from './plain-number.js';
import { members, report, values, written } from './testing/written.js';

test('numbers have separators and line up on the decimal point', async () => {
  const rows = [
    ['2009', 1_412_688_000, 0.1 + 0.2],
    ['2010', -5, 1234.25],
    ['TQ', null, { code: '#DIV/0' }],
  ] as const;
  const { lines } = await written('table', report([members('YEARS'), values('DEFICIT'), values('RATE')], rows));
  expect(lines).toEqual([
    'YEARS        DEFICIT      RATE',
    '-----  -------------  --------',
    '2009   1,412,688,000      0.30',
    '2010              -5  1,234.25',
    'TQ                      #DIV/0',
  ]);
});

test.each([
  [0, '0'],
  [999.99999, '1,000'],
  [1 / 3, '0.3333'],
  [-0.00012345, '-0.0001234'],
  [1.5e-9, '1.5e-9'],
  [1e21, '1e+21'],
])('%d reads as %s', (value, text) => expect(plainNumber(value)).toBe(text));

test('display formats apply to numbers and dates', async () => {
  const columns = [
    values('A', 'number', '0.0%'),
    values('B', 'number', '#,##0;(#,##0)'),
    values('C', 'date', 'd mmm yyyy'),
  ];
  const { lines } = await written('table', report(columns, [[0.1234, -1234.5, '2024-02-29']]));
  expect(lines[2]).toBe('12.3%  (1,235)  29 Feb 2024');
});

test('a faulty display format gives a warning and the plain number', async () => {
  const { lines, warnings } = await written('table', report([values('A', 'number', '0.0"')], [[1000]]));
  expect([lines[2], warnings]).toEqual([
    '1,000',
    ['The display of A, 0.0", is not an Excel number format and was not used'],
  ]);
});

test('control characters are spelled out, and wide characters keep the columns straight', async () => {
  const { lines } = await written(
    'table',
    report(
      [members('D'), values('X')],
      [
        ['a\n\u001b\u202e', 1],
        ['東京', 2],
      ],
    ),
  );
  expect(lines.slice(2)).toEqual(['a\\n\\u001b\\u202e  1', '東京             2']);
});

test('several reports have headings, and an empty one says so', async () => {
  const { text } = await written('table', report([values('A')], [[1]], 'ONE'), report([values('B')], [], 'TWO'));
  expect(text).toBe('ONE\n\nA\n-\n1\n\nTWO\n\nB\n-\n(no rows)\n');
});

test('rows beyond those that set the layout are all printed', async () => {
  const { lines } = await written(
    'table',
    report(
      [values('N')],
      Array.from({ length: 10_003 }, (_, n) => [n]),
    ),
  );
  expect([lines.length, ...lines.slice(-4)]).toEqual([10_005, '9,999', '10,000', '10,001', '10,002']);
});
