// Checks the check: Nx's boundary rule passes everything when it is set up wrongly, so it is given imports to refuse.
import assert from 'node:assert/strict';
import { ESLint } from 'eslint';

const eslint = new ESLint();

async function isRefused(filePath, specifier) {
  const [{ messages }] = await eslint.lintText(`import '${specifier}';\n`, { filePath });
  return messages.some(({ ruleId }) => ['@nx/enforce-module-boundaries', 'no-restricted-imports'].includes(ruleId));
}

const BANNED = [
  ['libs/types/src/index.ts', '#parser'],
  ['libs/engine/src/index.ts', '#folder'],
  // These close no circle, so only the table can refuse them.
  ['libs/bam/src/index.ts', '#engine'],
  ['libs/store/src/index.ts', '#parser'],
  ['apps/api/src/main.ts', '#engine'],
  ['apps/console/src/main.tsx', '#store'],
  // Ways round the table.
  ['apps/api/src/main.ts', 'cubewright'],
  ['apps/api/src/main.ts', '#testing'],
  ['libs/engine/src/index.ts', '../../folder/src/index.js'],
  ['libs/folder/src/index.ts', '../../engine/src/members/dimension.js'],
  ['libs/engine/src/index.ts', '../../../dist/folder/index.js'],
  ['tools/setup/start.js', '../../dist/cli/index.js'],
];
for (const [file, specifier] of BANNED) {
  assert.ok(await isRefused(file, specifier), `${file} was allowed to import ${specifier}`);
}
assert.ok(!(await isRefused('libs/engine/src/index.ts', '#types')), 'libs/engine was not allowed to import #types');
