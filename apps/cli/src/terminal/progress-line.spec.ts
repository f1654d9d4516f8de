import { ProgressLine } from './progress-line.js';

function drawn(isTTY: boolean, type: string, columns = 80): string[] {
  const writes: string[] = [];
  const line = new ProgressLine(
    { isTTY, columns, write: (text) => writes.push(text.replace('\r\u001b[K', '|')) },
    type,
  );
  for (const bytesRead of [0, 1, 500])
    line.show({ stage: 'reading', file: 'data/units.csv', bytesRead, totalBytes: 1000 });
  line.show({ stage: 'calculating' });
  line.clear();
  return writes;
}

test('the line is redrawn when it changes, and wiped at the end', () => {
  expect(drawn(true, 'xterm')).toEqual([
    '|Reading data/units.csv: 0%',
    '|Reading data/units.csv: 50%',
    '|Calculating...',
    '|',
  ]);
});

test('it never wraps', () => {
  expect(drawn(true, 'xterm', 24)[1]).toBe('|Reading units.csv: 50%');
});

test('a pipe or a terminal that cannot redraw gets nothing', () => {
  expect([drawn(false, 'xterm'), drawn(true, 'dumb')]).toEqual([[], []]);
});
