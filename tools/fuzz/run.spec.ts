import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInCheckout } from '#testing';

const [RUN, FAULTY] = ['run.js', 'testing/faulty-target.js'].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);
const fuzz = (...args: string[]) => spawnSync(process.execPath, [RUN, ...args], { encoding: 'utf8' });

describe('npm run fuzz', () => {
  let run: { status: number | null; stdout: string };
  beforeAll(async () => void (run = await runInCheckout('npm run fuzz -- --seed 1 --count 30')), 300_000);

  test.each(['rule', 'folder', 'workbook', 'capture', 'bam'])(
    'a spoilt %s gives a result or a diagnostic',
    (target) => {
      expect(run.stdout).toMatch(new RegExp(`^${target}: [1-9]\\d* results, [1-9]\\d* refusals, 0 failures$`, 'm'));
    },
  );

  test('tells its seed, and succeeds', () => {
    expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(/^seed 1\n/) });
  });
});

test('it tells of an exception, a death and a hang, goes on after each, and says how to replay them', () => {
  const { status, stdout } = fuzz('--seed', '35', '--count', '5', '--seconds', '3', '--target', FAULTY);
  expect(status).toBe(1);
  expect(stdout).toMatch(/ 0: hang.* 2: crash: TypeError.* 3: crash \(SIGKILL\).*: 1 results, 1 refusals, 3 failures/s);

  const folder = mkdtempSync(join(tmpdir(), 'cubewright-replay-'));
  const [, replay] = [...stdout.matchAll(/replay: npm run fuzz -- --target .* (--seed .*) FOLDER/g)];
  expect(fuzz('--target', FAULTY, ...replay[1].split(' '), folder).stdout).toMatch(
    / 2: crash: TypeError.* 1 failures/s,
  );
  expect(readFileSync(join(folder, 'other/2/reader.txt'), 'utf8')).toBe('2');
  rmSync(folder, { recursive: true });
});
