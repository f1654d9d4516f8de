import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import pg from 'pg';
import { parse } from 'yaml';
import { BACKENDS, builtFile, freePort, request, startPostgres, stopProcess, until } from '#testing';
import type { Answer, TestPostgres } from '#testing';

const ROOT = builtFile('..');
const TEXT = readFileSync(`${ROOT}/docker/compose.yaml`, 'utf8');
const PASSWORDS: Record<string, string> = {
  POSTGRES_PASSWORD: 'one',
  REDIS_PASSWORD: 'two',
  CUBEWRIGHT_ADMIN_PASSWORD: 'three',
};
// Only the form that Compose refuses to leave empty is filled in.
const FILLED = TEXT.replace(/\$\{(\w+):\?\}/g, (whole, name) => PASSWORDS[name] ?? whole);
const { services } = parse(FILLED, { merge: true });

/** By the host and port that a container has in Compose's network, its port on this machine. */
const ports = new Map<string, number>();
const started: ChildProcess[] = [];
let database: TestPostgres;

afterAll(async () => {
  await Promise.all(started.map((child) => stopProcess(child, 'SIGKILL')));
  await database?.stop();
});

function run([program, ...args]: string[], env: NodeJS.ProcessEnv): ChildProcess {
  started.push(spawn(program, args, { cwd: ROOT, env, stdio: ['ignore', 'ignore', 'inherit'] }));
  return started.at(-1)!;
}

/** Does what PostgreSQL's image does with its settings. */
async function startDatabase({ POSTGRES_USER, POSTGRES_PASSWORD, POSTGRES_DB }: Answer): Promise<void> {
  database = await startPostgres();
  const client = new pg.Client(database.url);
  await client.connect();
  await client.query(`DROP DATABASE IF EXISTS ${POSTGRES_DB}`);
  await client.query(`ALTER ROLE ${POSTGRES_USER} PASSWORD '${POSTGRES_PASSWORD}'`);
  await client.query(`CREATE DATABASE ${POSTGRES_DB}`).finally(() => client.end());
  ports.set('postgres:5432', Number(new URL(database.url).port));
}

/** Gives the process once its health check passes. */
async function startApp({ command, environment, healthcheck }: Answer, port: number): Promise<ChildProcess> {
  expect(environment.CUBEWRIGHT_HOST).toBe('0.0.0.0');
  const env = { ...environment, PATH: process.env.PATH, PORT: `${port}`, CUBEWRIGHT_HOST: '127.0.0.1' };
  for (const name of Object.keys(env).filter((name) => name.endsWith('_URL'))) {
    const url = new URL(env[name]);
    expect([...ports.keys()]).toContain(url.host);
    url.host = `127.0.0.1:${ports.get(url.host)}`;
    env[name] = url.href;
  }
  if (!BACKENDS.includes('redis')) delete env.REDIS_URL;
  const [, checker, ...args] = healthcheck.test;
  const check = (): Promise<unknown> => promisify(execFile)(checker, args, { env });
  await expect(check()).rejects.toMatchObject({ code: 1 });
  const app = run(command, env);
  await until(async () => (await fetch(`http://127.0.0.1:${port}/health`)).ok, 180_000);
  await check();
  return app;
}

test('the Compose file has no password of its own, and no other variable', () => {
  expect(FILLED).not.toContain('$');
  const passwords = [...TEXT.matchAll(/(?:PASSWORD: |AUTH: |\/\/\w*:(?=\S*@)|requirepass, ')(.{2})/g)];
  expect(new Set(passwords.map(([, start]) => start))).toEqual(new Set(['${']));
});

test('the commands and settings of the Compose file make a server, as plain processes', async () => {
  const { api, admin, worker, postgres, redis } = services;
  await startDatabase(postgres.environment);
  for (const host of ['redis:6379', `admin:${admin.environment.PORT}`]) ports.set(host, await freePort());
  if (BACKENDS.includes('redis')) {
    run([...redis.command, '--bind', '127.0.0.1', '--port', `${ports.get('redis:6379')}`], process.env);
  }

  const apiPort = await freePort();
  expect(api.ports).toEqual([`127.0.0.1:4000:${api.environment.PORT}`]);
  const apps = await Promise.all([
    startApp(api, apiPort),
    startApp(admin, ports.get(`admin:${admin.environment.PORT}`)!),
    ...Array.from({ length: worker.deploy.replicas }, async () => startApp(worker, await freePort())),
  ]);

  const url = `http://127.0.0.1:${apiPort}`;
  const signIn = `mutation { login(user: "admin", password: "${PASSWORDS.CUBEWRIGHT_ADMIN_PASSWORD}") { token } }`;
  const { login } = await request(`${url}/graphql`, signIn);
  const { servers } = await request(`${url}/admin/graphql`, '{ servers { pid } }', {}, login.token);
  expect(servers.map(({ pid }: Answer) => pid).sort()).toEqual(
    [apps[2], apps[3]].flatMap(({ pid }) => Array(8).fill(pid)).sort(),
  );

  await Promise.all(apps.map((app) => stopProcess(app)));
  expect(apps.map(({ exitCode }) => exitCode)).toEqual([0, 0, 0, 0]);
}, 300_000);
