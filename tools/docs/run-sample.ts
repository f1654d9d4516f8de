import { setTimeout as sleep } from 'node:timers/promises';
import { buildSchema, parse, validate } from 'graphql';
import pg from 'pg';
import type { Desk } from './desk.js';
import { read, type Sample } from './read-pages.js';
import { runScript, runSession } from './run-commands.js';
import { runFragment } from './run-fragment.js';

const API = buildSchema(read('apps/api/schema.graphql'));

/** Does with a block what a reader would. Gives a request's answer, which a `json` block after it must equal. */
export async function runSample(
  desk: Desk,
  { language, marks, text, place }: Sample,
  answer: unknown,
): Promise<unknown> {
  const { file, 'tested-by': spec } = marks;
  if (spec) return expect(read(spec)).toContain(place.split(':')[0]);
  if (file) return language === 'diff' ? applyDiff(desk, file, text) : desk.save(file, text);
  switch (language) {
    case 'console':
      return runSession(desk, text);
    case 'sh':
      return runScript(desk, text);
    case 'js':
      return runProgram(desk, desk.filledIn(text));
    case 'yaml':
      return runFragment(desk, text);
    case 'rule':
      return runFragment(desk, `rule: ${JSON.stringify(text)}`);
    case 'graphql':
      return runRequest(desk, desk.filledIn(text));
    case 'json':
      return expect(answer).toEqual(JSON.parse(text));
    case 'sql':
      return runQuery(desk, text);
    default:
      throw new Error(`No test runs a block marked "${language}". docs/contributing.md lists the kinds.`);
  }
}

function applyDiff(desk: Desk, file: string, diff: string) {
  const without = (mark: string) => diff.split(/^/m).flatMap((line) => (line.startsWith(mark) ? [] : line.slice(1)));
  desk.edit(file, `\n${without('+').join('')}`, `\n${without('-').join('')}`);
}

async function runProgram(desk: Desk, program: string) {
  const lines = [...program.matchAll(/console\.log\(.*; \/\/ (.*\n)/g)].map(([, line]) => line);
  const running = desk.run({ program });
  while (desk.meanwhile && !(await Promise.race([running, sleep(200)]))) await desk.meanwhile();
  expect(await running).toEqual({ status: 0, output: lines.join('') });
}

async function runRequest({ stack, variables }: Desk, query: string) {
  const isForAdmin = query.startsWith('# /admin') || validate(API, parse(query)).length > 0;
  return isForAdmin ? stack.admin(query, variables) : stack.query(query, variables);
}

async function runQuery(desk: Desk, query: string) {
  const client = new pg.Client(desk.stack.databaseUrl);
  await client.connect();
  const { rows } = await client.query(query).finally(() => client.end());
  expect(rows).not.toEqual([]);
}
