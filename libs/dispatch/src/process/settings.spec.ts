import { readFileSync } from 'node:fs';
import { readSettings, SETTING_VARIABLES } from './settings.js';

const DATABASE_URL = 'postgres://host/database';

test('each app has its own port, and an empty variable is unset', () => {
  expect(readSettings('admin', { DATABASE_URL, REDIS_URL: '', PORT: '' })).toMatchObject({
    port: 4001,
    redisUrl: undefined,
  });
  expect(readSettings('api', { DATABASE_URL, PORT: '0' }).port).toBe(0);
});

test("the engine's limits are settings too", () => {
  const { limits } = readSettings('worker', { DATABASE_URL, CUBEWRIGHT_STORED_CELLS: '1e9' });
  expect(limits).toMatchObject({ storedCells: 1e9, ruleNesting: 200 });
});

test('every bad setting is named, and no value is repeated', () => {
  expect(() =>
    readSettings('api', { REDIS_URL: 'secret@host', CUBEWRIGHT_SLOTS: '1.5', CUBEWRIGHT_WAIT_SECONDS: 'long' }),
  ).toThrow(
    'Bad settings. DATABASE_URL: must be set; REDIS_URL: expected a URL such as redis://host:6379; ' +
      'CUBEWRIGHT_SLOTS: expected a whole number; CUBEWRIGHT_WAIT_SECONDS: expected a number',
  );
});

test('the manual lists exactly the settings that there are', () => {
  const manual = readFileSync(new URL('../../../../docs/operations.md', import.meta.url), 'utf8');
  const listed = [...manual.matchAll(/^\| `([A-Z_]+)` /gm)].map(([, variable]) => variable);
  expect(listed.sort()).toEqual([...SETTING_VARIABLES].sort());
});
