import { setTimeout as sleep } from 'node:timers/promises';

/** Runs a task again and again, with a pause before each run. Gives the function that stops that. */
export function repeat(pauseMs: number, task: () => Promise<void>, onError: (error: unknown) => void): () => void {
  const stopping = new AbortController();
  const { signal } = stopping;
  const loop = async (): Promise<void> => {
    while (await sleep(pauseMs, true, { signal }).catch(() => false)) {
      await task().catch((error) => signal.aborted || onError(error));
    }
  };
  void loop();
  return () => stopping.abort();
}

export const TIMED_OUT = Symbol('timed out');

/** Stops waiting after the time. The work carries on. */
export async function within<T>(milliseconds: number, work: Promise<T>): Promise<T | typeof TIMED_OUT> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<typeof TIMED_OUT>((resolve) => (timer = setTimeout(resolve, milliseconds, TIMED_OUT)));
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}
