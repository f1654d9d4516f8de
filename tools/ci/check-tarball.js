// Installs the packed package in an empty folder, and uses it in each way that a user can.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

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
    console.log((await openFolder('.')).get('SALES'));`,
  'require.cjs': `require('cubewright').openFolder('.').then((plan) => console.log(plan.get('SALES')));`,
};

const TYPED_PROGRAM = `import { openFolder, type CellValue } from 'cubewright';
const plan = await openFolder('.');
export const sales: CellValue = plan.get('SALES');
// @ts-expect-error An address is a map of names.
plan.get('SALES', 1);
`;

const folder = mkdtempSync(join(tmpdir(), 'cubewright-tarball-'));
const run = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
const cubewright = (...args) => run(join(folder, 'node_modules/.bin/cubewright'), args);

try {
  const tarball = run('npm', ['pack', '--silent', '--pack-destination', folder], '.').split('\n').at(-1);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', `./${tarball}`]);
  writeFileSync(join(folder, 'model.yaml'), MODEL);

  for (const [name, text] of Object.entries(PROGRAMS)) {
    writeFileSync(join(folder, name), text);
    assert.equal(run(process.execPath, [name]), '42', name);
  }

  writeFileSync(join(folder, 'typed.mts'), TYPED_PROGRAM);
  const compiler = resolve('node_modules/typescript/bin/tsc');
  run(process.execPath, [compiler, '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023', 'typed.mts']);

  // These two commands between them reach the dependencies that are loaded on demand.
  assert.equal(cubewright('eval', '.', 'SALES'), '42');
  cubewright('init', 'starter');
  assert.match(cubewright('calc', 'starter'), /REVENUE/);
  cubewright('calc', 'starter', '--out', 'starter.xlsx');
} catch (error) {
  console.error(error.stdout || error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
