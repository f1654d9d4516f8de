import { Worker } from 'node:worker_threads';
import { threadLimits, type Settings } from '#dispatch';

const KEEP_MS = 30_000;

/** Starting a thread costs more than most tasks, and a modeller saves often, so the last one is kept for a while. */
let spare: { thread: Worker; timer: NodeJS.Timeout } | undefined;

/** A thread that has nothing to do. */
export function takeThread(settings: Settings): Worker {
  const thread = removeSpare();
  thread?.ref();
  const resourceLimits = threadLimits(settings);
  return thread ?? new Worker(new URL('./folder-thread.js', import.meta.url), { resourceLimits });
}

/** Takes back a thread that has answered. */
export function keepThread(thread: Worker): void {
  void removeSpare()?.terminate();
  const drop = (): void => {
    if (spare?.thread === thread) void removeSpare()?.terminate();
  };
  thread.removeAllListeners('exit').removeAllListeners('error').on('exit', drop).on('error', drop).unref();
  spare = { thread, timer: setTimeout(drop, KEEP_MS).unref() };
}

function removeSpare(): Worker | undefined {
  const thread = spare?.thread;
  clearTimeout(spare?.timer);
  spare = undefined;
  return thread;
}
