import { once } from 'node:events';
import type { ResourceLimits, Worker } from 'node:worker_threads';
import type { ThreadAnswer } from '#store';
import { CubewrightError } from '#types';
import { TIMED_OUT, within } from './repeat.js';
import type { Settings } from './settings.js';

/** The same for every thread that calculates, so that a model which loads can also be pushed and swept. */
export function threadLimits({ instanceHeapMegabytes }: Settings): ResourceLimits {
  return { maxOldGenerationSizeMb: instanceHeapMegabytes, stackSizeMb: 16 };
}

export function beyondTime({ operationSeconds }: Settings): CubewrightError {
  const message = `The work was ended after ${operationSeconds} s, the limit CUBEWRIGHT_OPERATION_SECONDS`;
  return new CubewrightError('LIMIT_EXCEEDED', message);
}

/** The refusal for a thread's error, if that is a full heap. */
export function beyondHeap({ code }: NodeJS.ErrnoException, settings: Settings): CubewrightError | undefined {
  if (code !== 'ERR_WORKER_OUT_OF_MEMORY') return undefined;
  const limit = `${settings.instanceHeapMegabytes} MB, the limit CUBEWRIGHT_INSTANCE_HEAP_MEGABYTES`;
  return new CubewrightError('LIMIT_EXCEEDED', `The work needed a heap of more than ${limit}`);
}

/** Gives a running thread one task. If this throws, the thread has ended. Calls for one thread must not overlap. */
export async function askThread<Result>(
  thread: Worker,
  task: unknown,
  settings: Settings,
): Promise<ThreadAnswer<Result>> {
  const asked = new AbortController();
  const { signal } = asked;
  try {
    const exit = once(thread, 'exit', { signal }).then(() => {
      throw new CubewrightError('TERMINATED', 'The work was ended before it had an answer');
    });
    const answering = Promise.race([once(thread, 'message', { signal }), exit]);
    thread.postMessage(task);
    const message = await within(settings.operationSeconds * 1000, answering);
    if (message === TIMED_OUT) throw beyondTime(settings);
    return message[0] as ThreadAnswer<Result>;
  } catch (error) {
    await thread.terminate();
    throw beyondHeap(error as Error, settings) ?? error;
  } finally {
    asked.abort();
  }
}
