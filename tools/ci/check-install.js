// Installs the package in an empty folder, from git and then from the tarball of `npm pack`, and uses it in each way that
// a user can. Both give the same files, so the server is tried only once.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ADMIN_PASSWORD, launchChromium, request, stopProcess, until } from '#testing';

const MODEL = `format: 1
name: PACKED
cubes:
  UNITS: { value: 6 }
  SALES: { rule: UNITS * 7 }
collections:
  REPORT: { cubes: [SALES] }
`;

const PROGRAMS = {
  'import.mjs': `import { openFolder } from 'cubewright';
    console.log((await openFolder('packed')).get('SALES'));`,
  'require.cjs': `require('cubewright').openFolder('packed').then((plan) => console.log(plan.get('SALES')));`,
};

const TYPED_PROGRAM = `import { openFolder, type CellValue } from 'cubewright';
export async function sales(): Promise<CellValue> {
  const plan = await openFolder('packed');
  // @ts-expect-error An address is a map of names.
  plan.get('SALES', 1);
  return plan.get('SALES');
}
`;

const folder = mkdtempSync(join(tmpdir(), 'cubewright-install-'));
const INSTALLED = join(folder, 'node_modules/cubewright');
const COMMAND = join(folder, 'node_modules/.bin/cubewright');
const env = { ...process.env, DATABASE_URL: '', REDIS_URL: '', CUBEWRIGHT_ADMIN_PASSWORD: ADMIN_PASSWORD };

const run = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
const cubewright = (...args) => run(COMMAND, args);
const write = (name, text) => writeFileSync(join(folder, name), text);
const pack = () => `./${run('npm', ['pack', '--silent', '--pack-destination', folder], '.').split('\n').at(-1)}`;

/** A repository with the checkout's files as they are now, committed or not. */
function commit() {
  const repository = join(folder, 'cubewright.git');
  run('git', ['init', '--quiet', '--bare', repository]);
  const settings = ['user.name=check', 'user.email=check@example.invalid'].flatMap((setting) => ['-c', setting]);
  const git = (...args) => run('git', [...settings, '--git-dir', repository, '--work-tree', '.', ...args], '.');
  git('add', '--all');
  write('lock.json', run(process.execPath, ['tools/ci/lock-with-addresses.js'], '.'));
  git('update-index', '--cacheinfo', `100644,${git('hash-object', '-w', join(folder, 'lock.json'))},package-lock.json`);
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'The checkout');
  return `git+${pathToFileURL(repository)}`;
}

/** Gives a digest of each of the package's files, by its path. */
function install(source) {
  rmSync(INSTALLED, { recursive: true, force: true });
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', source]);
  for (const ours of ['dist/bundled', 'dist/testing']) {
    assert.ok(!existsSync(join(INSTALLED, ours)), `The package holds ${ours}`);
  }
  const paths = readdirSync(INSTALLED, { recursive: true, withFileTypes: true })
    .flatMap((entry) => (entry.isFile() ? relative(INSTALLED, join(entry.parentPath, entry.name)) : []))
    .filter((path) => !path.startsWith('node_modules'));
  const digestOf = (path) =>
    createHash('sha256')
      .update(readFileSync(join(INSTALLED, path)))
      .digest('hex');
  return new Map(paths.map((path) => [path, digestOf(path)]));
}

function runPrograms() {
  for (const [name, text] of Object.entries(PROGRAMS)) {
    write(name, text);
    assert.equal(run(process.execPath, [name]), '42', name);
  }
}

function useLibrary() {
  runPrograms();
  const typed = ['typed.mts', 'typed.cts'];
  for (const name of typed) write(name, TYPED_PROGRAM);
  const options = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2023', '--lib', 'es2023'];
  run(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...options, ...typed]);
}

/** These commands between them reach the dependencies that are loaded on demand. */
function useCommands() {
  assert.equal(cubewright('eval', 'packed', 'SALES'), '42');
  run('npx', ['--no', 'cubewright', 'init', 'starter']);
  assert.match(cubewright('calc', 'starter'), /REVENUE/);
  cubewright('calc', 'starter', '--out', 'starter.xlsx');
}

/** A push, a load and a sweep each start a kind of thread. */
async function useApi(url) {
  const signIn = `mutation { login(user: "admin", password: "${ADMIN_PASSWORD}") { token } }`;
  const { token } = (await request(`${url}/graphql`, signIn)).login;
  env.CUBEWRIGHT_TOKEN = token;
  cubewright('push', 'packed', '--url', url, '--instance', 'PACKED');
  const sweep = `mutation { submitSweep(instance: "PACKED", wait: true,
    inputs: [{ cube: "UNITS", values: [2] }], outputs: [{ cube: "SALES" }]) { rows { outputs { value } } } }`;
  const { rows } = (await request(`${url}/graphql`, sweep, {}, token)).submitSweep;
  assert.deepEqual(rows, [{ outputs: [{ value: 14 }] }]);
  const graphiql = await fetch(`${url}/graphql`, { headers: { accept: 'text/html' } });
  assert.match(await graphiql.text(), /<script.* src="\/graphiql\//);
}

async function useConsole(url) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(url);
    await page.getByLabel('User').fill('admin');
    await page.getByLabel('Password').fill(ADMIN_PASSWORD);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await page.getByText('PACKED').first().waitFor();
  } finally {
    await browser.close();
  }
}

async function useServer() {
  const args = ['serve', '--port', '0', '--workers', '1'];
  const server = spawn(COMMAND, args, { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  server.stdout.on('data', (text) => (output += text));
  try {
    await until(() => server.exitCode !== null || output.includes('is ready at'), 300_000);
    const [, url] = /is ready at (\S+)/.exec(output) ?? assert.fail(`The server did not start:\n${output}`);
    await useApi(url);
    await useConsole(url);
  } finally {
    await stopProcess(server);
  }
  assert.equal(server.exitCode, 0);
}

try {
  write('package.json', '{ "private": true }');
  mkdirSync(join(folder, 'packed'));
  write('packed/model.yaml', MODEL);
  const fromGit = install(commit());
  useLibrary();
  useCommands();
  await useServer();

  // A checkout's dist may also hold what was built from sources that are gone.
  const fromTarball = install(pack());
  const differing = [...fromGit.keys()].filter((path) => fromGit.get(path) !== fromTarball.get(path));
  assert.deepEqual(differing, []);
  runPrograms();
  assert.equal(cubewright('eval', 'packed', 'SALES'), '42');
} catch (error) {
  console.error(error.stdout || error);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
