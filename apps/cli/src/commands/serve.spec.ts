import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  builtFile,
  descendants,
  isRunning,
  request,
  startInCheckout,
  startStack,
  stopProcess,
  until,
  type OwnStack,
} from '#testing';

const ROOT = builtFile('..');
const COMMAND = join(ROOT, 'apps/cli/bin/cubewright.js');
const MODEL =
  'format: 1\nname: M\ncubes: { A: { value: 6 }, B: { rule: A * 7 } }\ncollections: { R: { cubes: [A, B] } }\n';
const READ = '{ cells(instance: "M", cells: [{ cube: "B" }]) { value } }';
const STARTS = 240_000;

const children = (stack: OwnStack): number[] => descendants(stack.process.pid as number).map(({ pid }) => pid);
const isHealthy = async (url: string): Promise<boolean> => (await fetch(`${url}/health`)).status === 200;

// The stack's data lies under a folder of mode 0700, which PostgreSQL's account cannot enter when the tests run as root.
describe('serve', () => {
  let stack: OwnStack;
  beforeAll(async () => {
    stack = await startStack();
    await stack.push({ 'model.yaml': MODEL }, 'M');
  }, STARTS);
  afterAll(() => stack.stop());

  const enter = (value: number): Promise<unknown> =>
    stack.query(`mutation { setData(instance: "M", cells: [{ cube: "A", value: ${value} }]) { id } }`);
  const serveBeside = (...args: string[]): object =>
    spawnSync(process.execPath, [COMMAND, 'serve', ...args], {
      encoding: 'utf8',
      env: { ...process.env, DATABASE_URL: '' },
    });

  test('refuses a port or a folder that is in use, and leaves their owner running', async () => {
    const { port } = new URL(stack.url);
    expect(serveBeside('--port', port, '--data', stack.dataFolder)).toMatchObject({
      status: 1,
      stderr: `error: Port ${port} is in use or not allowed. Choose another with --port.\n`,
    });
    expect(serveBeside('--port', '0', '--data', stack.dataFolder)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`is in use by process ${stack.process.pid}`),
    });
    expect(await isHealthy(stack.url)).toBe(true);
  });

  describe('set-password', () => {
    const setPassword = (input: string, DATABASE_URL: string, ...args: string[]): object =>
      spawnSync(process.execPath, [COMMAND, 'set-password', ...args], {
        input,
        encoding: 'utf8',
        env: { ...process.env, DATABASE_URL },
      });
    const viewer = (token: string) => stack.query('{ viewer { name } }', {}, token);

    test("replaces a password by way of the data folder or the database, and ends only that user's sessions", async () => {
      await stack.admin('mutation { createUser(name: "ann", password: "lost", administrator: true) { name } }');
      const { createToken } = await stack.admin('mutation { createToken(user: "ann", name: "job") { token } }');
      let session = await stack.login('ann', 'lost');
      for (const [password, url, ...args] of [
        ['by folder', '', '--data', stack.dataFolder],
        ['by URL', stack.databaseUrl],
      ]) {
        expect(setPassword(`${password}\n`, url, '--user', 'ann', ...args)).toMatchObject({ status: 0, stdout: '' });
        await expect(viewer(session)).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
        session = await stack.login('ann', password);
      }
      expect(await viewer(createToken.token)).toEqual({ viewer: { name: 'ann' } });
      expect(await viewer(stack.token)).toEqual({ viewer: { name: 'admin' } });
    });

    test('refuses an unknown user, an empty password, and a folder that only names a live database', async () => {
      const copy = join(stack.folder, 'copy');
      cpSync(join(stack.dataFolder, 'database-url'), join(copy, 'database-url'));
      const refusal = (text: string) => ({ status: 1, stderr: expect.stringContaining(text) });
      expect(setPassword('new\n', '', '--data', copy)).toMatchObject(refusal(`No server is running on ${copy}.`));
      expect(setPassword('new\n', stack.databaseUrl, '--user', 'Admin')).toMatchObject(
        refusal('There is no user Admin. The administrators are: admin'),
      );
      expect(setPassword('\n', stack.databaseUrl)).toMatchObject(refusal('A password has 1 to 1,024 characters'));
      expect(await viewer(stack.token)).toEqual({ viewer: { name: 'admin' } });
    });
  });

  test(
    'leaves nothing running when it is killed, and starts again',
    async () => {
      await enter(2);
      const started = children(stack);
      await stopProcess(stack.process, 'SIGKILL');
      await until(() => !started.some(isRunning));
      await stack.serve();
      expect(await stack.query(READ)).toEqual({ cells: [{ value: 14 }] });
    },
    STARTS,
  );

  test(
    'takes over from a PostgreSQL that has outlived all else',
    async () => {
      await enter(3);
      const [database] = stack.pids('postgres');
      const ours = descendants(stack.process.pid as number).filter(({ parent }) => parent === stack.process.pid);
      for (const { pid } of ours) process.kill(pid, 'SIGSTOP');
      await stopProcess(stack.process, 'SIGKILL');
      for (const { pid } of ours) process.kill(pid, 'SIGKILL');
      expect(isRunning(database)).toBe(true);
      await stack.serve();
      expect(isRunning(database)).toBe(false);
      expect(await stack.query(READ)).toEqual({ cells: [{ value: 21 }] });
    },
    STARTS,
  );

  test(
    'stops all that it started on SIGTERM, and a copy of its folder is a backup',
    async () => {
      await enter(4);
      const started = children(stack);
      await stopProcess(stack.process);
      expect([stack.process.exitCode, started.filter(isRunning)]).toEqual([0, []]);

      const backup = join(stack.folder, 'backup');
      cpSync(stack.dataFolder, backup, { recursive: true });
      rmSync(stack.dataFolder, { recursive: true });
      cpSync(backup, stack.dataFolder, { recursive: true });
      await stack.serve();
      expect(await stack.query(READ)).toEqual({ cells: [{ value: 28 }] });
    },
    STARTS,
  );
});

test(
  'npm start loads the examples, and says where and how to sign in',
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'cubewright-test-'));
    const env = { DATABASE_URL: '', REDIS_URL: '', CUBEWRIGHT_ADMIN_PASSWORD: '' };
    const server = startInCheckout(`npm start -- --port 0 --data "${folder}" --workers 1`, env);
    try {
      const [, url] = await until(() => /is ready at (\S+)\n.*Sign in as admin/s.exec(server.output()), 200_000);
      const [, password] = /with the password (\S+)/.exec(server.output()) as string[];
      const { login } = await request(
        `${url}/graphql`,
        `mutation { login(user: "admin", password: "${password}") { token } }`,
      );
      const { instances } = await request(`${url}/graphql`, '{ instances { status } }', {}, login.token);
      const examples = readdirSync(join(ROOT, 'examples'), { withFileTypes: true }).filter((entry) =>
        entry.isDirectory(),
      );
      expect(instances).toEqual(examples.map(() => ({ status: 'IDLE' })));
    } finally {
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    }
  },
  STARTS,
);

describe("the server's code", () => {
  const SERVER =
    /dist\/(store|dispatch|service|api|admin|worker)\/|node_modules\/(pg|typeorm|bullmq|ioredis|@nestjs|graphql|pino)\//;
  const HOOK = `import { writeSync } from 'node:fs';
    export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context));`;
  const asUrl = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;
  const REGISTER = asUrl(`(await import('node:module')).register(${JSON.stringify(asUrl(HOOK))})`);

  test.each([
    ['the library', ['-e', "import('cubewright').then(({ openFolder }) => openFolder('examples/sales'))"]],
    ['calc', [builtFile('cli/index.js'), 'calc', 'examples/sales']],
  ])('is not loaded by %s', (_, args) => {
    const loaded = execFileSync(process.execPath, ['--import', REGISTER, ...args], { cwd: ROOT, encoding: 'utf8' });
    expect(loaded).toContain('dist/engine/bundle.js');
    expect(loaded).not.toMatch(SERVER);
  });
});
