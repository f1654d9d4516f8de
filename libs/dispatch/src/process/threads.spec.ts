import { Worker } from 'node:worker_threads';
import { readSettings } from './settings.js';
import { askThread, threadLimits } from './threads.js';

const PROGRAM = `
  const { parentPort } = require('node:worker_threads');
  parentPort.on('message', (task) => {
    while (task === 'loop');
    for (const hoard = []; task === 'fill the heap'; ) hoard.push({ number: hoard.length });
    if (task === 'throw') throw new Error('a fault');
    if (task === 'exit') process.exit();
    parentPort.postMessage({ result: task });
  });`;

const SETTINGS = readSettings('admin', { DATABASE_URL: 'postgres://unused', CUBEWRIGHT_INSTANCE_HEAP_MEGABYTES: '32' });

test.each([
  ['loop', /CUBEWRIGHT_OPERATION_SECONDS/],
  ['fill the heap', /32 MB, the limit CUBEWRIGHT_INSTANCE_HEAP_MEGABYTES/],
  ['throw', /a fault/],
  ['exit', /before it had an answer/],
])('a thread that is told to %s is ended, and its caller told why', async (task, message) => {
  const thread = new Worker(PROGRAM, { eval: true, resourceLimits: threadLimits(SETTINGS) });
  expect(await askThread(thread, 'first', SETTINGS)).toEqual({ result: 'first' });
  const settings = task === 'loop' ? { ...SETTINGS, operationSeconds: 0.1 } : SETTINGS;
  await expect(askThread(thread, task, settings)).rejects.toMatchObject({ message: expect.stringMatching(message) });
  expect(thread.threadId).toBe(-1);
});
