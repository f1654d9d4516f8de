// Runs every fenced block of every page, in order, as a reader would. docs/contributing.md lists the kinds of block.
import { fork, type ChildProcess } from 'node:child_process';
import { dirname, join } from 'node:path';
import { sharedStack, stopProcess, type Stack } from '#testing';
import { Desk } from './desk.js';
import { PREMISES, TYPES } from './premises.js';
import { PAGES, ROOT, samplesOf } from './read-pages.js';
import { runSample } from './run-sample.js';

let stack: Stack, terminal: ChildProcess;

beforeAll(async () => {
  terminal = fork(join(ROOT, 'tools/docs/terminal.js'), { execArgv: [], silent: true });
  stack = await sharedStack();
}, 240_000);

afterEach(async () => {
  const { instances, types } = await stack.query('{ instances { id type } types { name } }');
  for (const { id, type } of instances)
    if (TYPES.includes(type)) await stack.query(`mutation { deleteInstance(id: "${id}", unload: true) }`);
  for (const { name } of types) if (TYPES.includes(name)) await stack.admin(`mutation { deleteType(type: "${name}") }`);
});

afterAll(async () => {
  await stopProcess(terminal);
  await stack?.stop();
});

it.each(PAGES.filter((page) => samplesOf(page).length > 0 || page in PREMISES))(
  '%s does what it shows',
  async (page) => {
    const desk = new Desk(stack, terminal);
    const premises = new Map(Object.entries(PREMISES[page] ?? {}));
    const samples = samplesOf(page);
    let answer: unknown;
    for (const sample of samples) {
      try {
        for (const [key, step] of premises) if (sample.text.includes(key) && premises.delete(key)) await step(desk);
        answer = await runSample(desk, sample, answer);
      } catch (error) {
        throw new Error(`${sample.place}: ${(error as Error).message}`, { cause: error });
      }
    }
    for (const { file } of samples.map(({ marks }) => marks))
      if (file?.endsWith('model.yaml')) await desk.cubewright('validate', dirname(file));
    expect([...premises.keys()]).toEqual([]);
  },
  180_000,
);
