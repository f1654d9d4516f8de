import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, failureOf, linesOf, writeFolder } from './testing/run-command.js';

const DIMENSIONS = ['A', 'B', 'C', 'D', 'E', 'F'];
/** 10^12 passes, which no count of passes stops. */
const ENDLESS = DIMENSIONS.reduce((body, name) => `FORMEMBERS(${name}, #FORWARD, ${body})`, '&N := MOD(&N * 3 + 1, 7)');
const MEMBERS = Array.from({ length: 100 }, (_, i) => `M${i}`);

const folder = writeFolder({
  'model.yaml': `format: 1
name: SLOW
dimensions: { ${DIMENSIONS.map((name) => `${name}: { members: [${MEMBERS}] }`)} }
cubes:
  GO: { value: 0 }
  STORED: { rule: "IF(GO <> 0, ${ENDLESS}, 0); &N" }
  ON_DEMAND: { virtual: true, rule: "${ENDLESS}; &N" }
  WIDE: { dimensions: [${DIMENSIONS}] }
collections:
  LATE: { cubes: [ON_DEMAND] }
  LONG: { cubes: [WIDE] }`,
  'older.csv': 'older',
});
const REFUSAL =
  'error: The work was ended after 0.3 s, the limit operationSeconds\nTo raise a limit, add --limit name=value.\n';

test.each([
  ['calc', '--set', 'GO=1'],
  ['calc', 'LATE'],
  ['eval', 'ON_DEMAND'],
  ['spread', 'GO=1'],
  ['goal-seek', '--change', 'GO', '--target', 'STORED=5'],
])('%s %s is ended at the limit, and prints no result', (command, ...args) => {
  expect(failureOf(1, command, folder, ...args, '--limit', 'operationSeconds=0.3')).toBe(REFUSAL);
});

test("the server's variable ends rows that are quick but too many, and --out is left as it was", () => {
  const args = [COMMAND, 'calc', folder, 'LONG', '--empty', '--out', join(folder, 'older.csv')];
  const env = { ...process.env, CUBEWRIGHT_OPERATION_SECONDS: '0.3' };
  expect(spawnSync(process.execPath, args, { env, encoding: 'utf8' })).toMatchObject({ status: 1, stderr: REFUSAL });
  expect(readdirSync(folder).sort()).toEqual(['model.yaml', 'older.csv']);
  expect(readFileSync(join(folder, 'older.csv'), 'utf8')).toBe('older');
});

test('a variable that is no time is refused, and a time beyond any timer is none', () => {
  const env = { ...process.env, CUBEWRIGHT_OPERATION_SECONDS: 'long' };
  expect(spawnSync(process.execPath, [COMMAND, 'validate', folder], { env, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: 'error: CUBEWRIGHT_OPERATION_SECONDS must be a number above 0\n',
  });
  expect(linesOf('eval', folder, 'STORED', '--limit', 'operationSeconds=1e12')).toEqual(['0']);
});
