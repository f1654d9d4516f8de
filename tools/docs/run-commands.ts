import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Desk } from './desk.js';
import { read, ROOT } from './read-pages.js';

const wordsOf = (line: string) =>
  [...line.matchAll(/'([^']*)'|"([^"]*)"|(#.*)|\S+/g)].flatMap(([word, single, double, comment]) =>
    comment ? [] : (single ?? double ?? word),
  );

function expectFiles(...paths: string[]) {
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
}

/** Commands that would start, build or install the whole product. docs/contributing.md says what runs each. */
const RUN_ELSEWHERE: [RegExp, (...parts: string[]) => void][] = [
  [
    /^npm (?:run )?(?!install|pack)([\w:]+)/,
    (script) => expect(Object.keys(JSON.parse(read('package.json')).scripts)).toContain(script),
  ],
  [/^npm (?:install|pack)\b/, () => expectFiles('tools/ci/check-install.js')],
  [/^(?:node|npx vite) (\S+)/, expectFiles],
  [/^(\.ci\/run)$/, expectFiles],
  [
    /^(?:npx )?cubewright serve(.*)/,
    (rest) => {
      const [options] = /^cubewright serve\n( .*\n)*/m.exec(read('apps/cli/commands.txt'))!;
      for (const flag of rest.match(/--[\w-]+/g) ?? []) expect(options).toContain(`  ${flag} `);
    },
  ],
];

function cubewrightCall(line: string) {
  const [, npx, rest] = /^(npx )?cubewright (.*)/.exec(line) ?? [];
  if (!rest) throw new Error(`No test knows how to run this; see tools/docs/run-commands.ts: ${line}`);
  return { args: wordsOf(rest), npx: Boolean(npx) };
}

/** Each command must print the lines under it. */
export async function runSession(desk: Desk, text: string) {
  expect(text).toMatch(/^\$ /);
  for (const exchange of desk.filledIn(text).split(/^\$ /m).slice(1)) {
    const [command] = exchange.split('\n');
    expect(`${command}\n${(await desk.run(cubewrightCall(command))).output}`).toBe(exchange);
  }
}

/** Each command must succeed. */
export async function runScript(desk: Desk, text: string) {
  if (/^curl /m.test(text)) return runWithCurl(desk, text);
  if (/^docker /m.test(text)) return checkForCompose(text);
  for (const written of text.replaceAll('\\\n', '').split('\n')) {
    const line = written.replace(/(^|\s+)#[^'"]*$|^#.*/, '').replace(/^(export )?(\w+=\S*( |$))+/, '');
    if (line === '') continue;
    const [pattern, check] = RUN_ELSEWHERE.find(([pattern]) => pattern.test(line)) ?? [];
    if (pattern) check!(...pattern.exec(line)!.slice(1));
    else await desk.cubewright(...cubewrightCall(desk.filledIn(line)).args);
  }
}

async function runWithCurl(desk: Desk, text: string) {
  const script = `curl() { command curl --silent --show-error --fail --noproxy '*' "$@"; }\n${desk.filledIn(text)}`;
  const options = { cwd: desk.folder, env: { PATH: process.env.PATH, ...desk.env } };
  const { stdout } = await promisify(execFile)('bash', ['-euc', script], options);
  expect(stdout).not.toContain('"errors"');
}

/** No Docker is at hand. The script must parse, and the settings that it names must be those of the Compose file. */
async function checkForCompose(text: string) {
  await promisify(execFile)('bash', ['-nc', text]);
  for (const setting of text.match(/\b[A-Z]+_[A-Z_]+\b/g) ?? []) expect(read('docker/compose.yaml')).toContain(setting);
}
