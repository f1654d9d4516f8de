// The schemas are compared in apps/api/src/schemas.spec.ts. If a difference is meant, run `npm run reports`.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const read = (path: string) => readFileSync(path, 'utf8');
const printedBy = (...args: string[]) => execFileSync(process.execPath, args, { encoding: 'utf8' });

it.each([
  ['libs/library/exports.txt', 'tools/reports/describe-library.js'],
  ['apps/cli/commands.txt', 'tools/reports/describe-commands.js'],
])('%s says what is built', (report, script) => {
  expect(printedBy(script)).toBe(read(report));
});

it('declares exactly the values that the package exports', () => {
  const declared = read('libs/library/exports.txt').matchAll(
    /^export declare (?:abstract )?(?:class|function|const) (\w+)/gm,
  );
  const exported = printedBy('--print', `Object.keys(require('cubewright')).join(' ')`).trim().split(' ');
  expect([...declared].map(([, name]) => name).sort()).toEqual(exported.sort());
});

it("ships declarations that need no other file, and none of Node's types", () => {
  expect(read('dist/cubewright.d.ts')).not.toMatch(/^import |import\(|<reference |\b(Buffer|NodeJS)\b/m);
});
