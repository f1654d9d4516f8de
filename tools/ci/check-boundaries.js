// Checks the check: Nx's boundary rule passes everything when it is set up wrongly, so it is given imports to refuse.
import assert from 'node:assert/strict';
import { ESLint } from 'eslint';

const eslint = new ESLint();

async function isRefused(project, specifier) {
  const [{ messages }] = await eslint.lintText(`import '${specifier}';\n`, { filePath: `${project}/src/index.ts` });
  return messages.some(({ ruleId }) => ruleId === '@nx/enforce-module-boundaries');
}

const BANNED = [
  ['libs/types', '#parser'],
  ['libs/engine', '#folder'],
  ['libs/folder', '#library'],
  ['libs/engine', '../../folder/src/index.js'],
  ['libs/folder', '../../engine/src/members/dimension.js'],
  ['libs/engine', '../../../dist/folder/index.js'],
];
for (const [project, specifier] of BANNED) {
  assert.ok(await isRefused(project, specifier), `${project} was allowed to import ${specifier}`);
}
assert.ok(!(await isRefused('libs/engine', '#types')), 'libs/engine was not allowed to import #types');
