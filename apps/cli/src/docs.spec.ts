// Runs the code blocks of the pages that a newcomer follows, in order, in a folder that stands for a clone:
// - a block marked `file=PATH` is saved there, or applied to that file if it is a diff;
// - in a `console` block, each command must print the lines under it;
// - a `js` block must print what the comments after its `console.log` calls say.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMMAND, writeFolder } from './testing/run-command.js';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));

function printed(folder: string, args: string[]): string {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  return stderr + stdout;
}

function save(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function applyDiff(path: string, diff: string): void {
  const without = (mark: string): string =>
    diff
      .split(/^/m)
      .flatMap((line) => (line.startsWith(mark) ? [] : line.slice(1)))
      .join('');
  const pieces = readFileSync(path, 'utf8').split(`\n${without('+')}`);
  expect(pieces).toHaveLength(2);
  save(path, pieces.join(`\n${without('-')}`));
}

function expectSession(folder: string, session: string): void {
  for (const exchange of session.split(/^\$ /m).slice(1)) {
    const [command] = exchange.split('\n');
    const [npx, name, ...args] = [...command.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
    expect(`${npx} ${name}`).toBe('npx cubewright');
    expect(`${command}\n${printed(folder, [COMMAND, ...args])}`).toBe(exchange);
  }
}

function expectProgram(folder: string, program: string): void {
  const lines = [...program.matchAll(/console\.log\(.*; \/\/ (.*\n)/g)].map(([, line]) => line);
  expect(printed(folder, ['--input-type=module', '--eval', program])).toBe(lines.join(''));
}

it.each([
  'README.md',
  'docs/tutorial.md',
  'docs/hierarchies.md',
  'docs/library.md',
  'docs/what-if.md',
  'docs/models-in-code.md',
])('%s shows what its code prints', (page) => {
  expect.hasAssertions();
  const folder = writeFolder({ 'node_modules/.keep': '' });
  symlinkSync(ROOT, join(folder, 'node_modules/cubewright'), 'junction');
  symlinkSync(join(ROOT, 'examples'), join(folder, 'examples'), 'junction');
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(\w+)(?: file=(\S+))?\n(.*?)^```$/gms);
  for (const [, language, file, text] of blocks) {
    if (file) (language === 'diff' ? applyDiff : save)(join(folder, file), text);
    else if (language === 'console') expectSession(folder, text);
    else if (language === 'js') expectProgram(folder, text);
  }
});
