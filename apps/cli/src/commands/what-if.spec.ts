import { failureOf, linesOf, writeFolder } from '../testing/run-command.js';

const folder = writeFolder({
  'model.yaml': `format: 1
name: M
dimensions:
  MONTHS: { total: Year, members: [Jan, Feb, Mar] }
cubes:
  UNITS: { dimensions: [MONTHS] }
  EACH: { dimensions: [MONTHS], rule: 12 / UNITS }
collections:
  REPORT: { cubes: [EACH] }
`,
});

test('spread prints a collection as the spread leaves it', () => {
  const lines = linesOf(
    'spread',
    folder,
    'UNITS=7',
    'REPORT',
    '--hold',
    '[MONTHS:Jan]',
    '--set',
    'UNITS[MONTHS:Jan]=1',
  );
  expect(lines.slice(-3).map((line) => line.split(/\s+/).join(' '))).toEqual(['Jan 12', 'Feb 4', 'Mar 4']);
});

test('explain marks where an error begins', () => {
  expect(linesOf('explain', folder, 'EACH', '--depth', '0')).toEqual([
    'EACH[MONTHS:Year] = #DIV/0  (summed)',
    '  EACH[MONTHS:Jan] = #DIV/0  (calculated: 12 / UNITS)  <- the error begins here',
    '    UNITS[MONTHS:Jan] = blank  (empty)',
    '  and 2 more',
  ]);
});

test.each<[1 | 2, string, string[]]>([
  [1, 'No value of UNITS[MONTHS:Jan] was found', ['goal-seek', '--change', 'UNITS[MONTHS:Jan]', '--target', 'EACH=1']],
  [2, 'takes no entry', ['goal-seek', '--change', 'EACH[MONTHS:Jan]', '--target', 'EACH=1']],
  [2, 'every cell under it is held', ['spread', 'UNITS=1', '--hold', 'MONTHS:Year']],
  [2, "Write it as 'CUBE[DIM:member]'", ['explain', 'UNITS=1']],
])('exits with %d: %s', (status, message, [command, ...rest]) => {
  expect(failureOf(status, command, folder, ...rest)).toContain(message);
});
