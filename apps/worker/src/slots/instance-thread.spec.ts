import { readSettings, type Call } from '#dispatch';
import { InstanceThread } from './instance-thread.js';

/** Speaks the thread's protocol, and does what a call's request says. */
const PROGRAM = `
  import { parentPort } from 'node:worker_threads';
  parentPort.postMessage({ type: 'loaded' });
  parentPort.on('message', ({ id, request }) => {
    for (const hoard = []; request === 'fill the heap'; ) hoard.push({ number: hoard.length });
    if (request === 'throw') throw new Error('a secret path');
    parentPort.postMessage({ type: 'reply', id, reply: request, messages: [] });
  });`;

function start(): InstanceThread {
  const settings = readSettings('worker', {
    DATABASE_URL: 'postgres://unused',
    CUBEWRIGHT_INSTANCE_HEAP_MEGABYTES: '32',
  });
  const data = { instance: 'I', fence: 1, databaseUrl: '', limits: {}, logFence: 3 };
  const listener = { onMessage: () => undefined, onTurn: () => undefined };
  return new InstanceThread(data, settings, listener, new URL(`data:text/javascript,${encodeURIComponent(PROGRAM)}`));
}

const call = (request: string): Call => ({
  id: request,
  kind: 'cells',
  request,
  caller: { user: 'u', administrator: false },
});

test.each([
  [
    'fill the heap',
    'LIMIT_EXCEEDED',
    'The work needed a heap of more than 32 MB, the limit CUBEWRIGHT_INSTANCE_HEAP_MEGABYTES',
  ],
  ['throw', 'INTERNAL_ERROR', "The instance crashed; the server's log has the details"],
])('a call told to %s ends its own thread, and takes the blame alone', async (request, code, message) => {
  const [thread, neighbour] = [start(), start()];
  const answers = await Promise.all(['before', request, 'after'].map((each) => thread.send(call(each))));
  expect(answers).toEqual([{ type: 'reply', reply: 'before', messages: [] }, undefined, undefined]);
  expect(await thread.ended).toMatchObject({ cause: 'failed', culprit: request, failure: { code, message } });
  expect(await neighbour.send(call('still there'))).toMatchObject({ reply: 'still there' });
  neighbour.end({ cause: 'terminated' });
  await neighbour.ended;
});

test('a crash whose news overtakes earlier replies is blamed on the call that caused it', async () => {
  const thread = start();
  const answers = Promise.all(['before', 'throw'].map((each) => thread.send(call(each))));
  // Node sends errors and replies through separate ports, and only a busy machine shows this order by itself.
  thread['worker'].emit('error', new Error('early'));
  expect(thread.accepting).toBe(false);
  expect(await answers).toMatchObject([{ reply: 'before' }, undefined]);
  expect(await thread.ended).toMatchObject({ cause: 'failed', culprit: 'throw' });
});
