import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Settings } from '#dispatch';
import type { Failure } from '#store';
import { CubewrightError, type Limits, type RefusalCode } from '#types';
import type { TASKS } from './folder-thread.js';
import { keepThread, takeThread } from './spare-thread.js';

type Tasks = typeof TASKS;

export interface FolderTask {
  name: keyof Tasks;
  request: unknown;
  databaseUrl: string;
  limits: Limits;
  scratch: string;
}

export type TaskOutcome = { result: unknown } | { failure: Failure };

/** Parses and calculates in a thread with an instance's limits, so that a large or runaway model cannot stop the service. */
export async function runFolderTask<Name extends keyof Tasks>(
  { databaseUrl, limits, instanceHeapMegabytes, operationSeconds }: Settings,
  name: Name,
  request: Parameters<Tasks[Name]>[1],
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const scratch = await mkdtemp(join(tmpdir(), 'cubewright-folder-'));
  const thread = takeThread(instanceHeapMegabytes);
  const beyond = (limit: string): CubewrightError =>
    new CubewrightError('LIMIT_EXCEEDED', `The work was stopped, as it passed the limit ${limit}`);
  let timer: NodeJS.Timeout | undefined;
  let outcome: TaskOutcome | undefined;
  try {
    outcome = await new Promise<TaskOutcome>((resolve, reject) => {
      timer = setTimeout(() => reject(beyond(`operationSeconds (${operationSeconds})`)), operationSeconds * 1000);
      thread.once('message', resolve);
      thread.once('exit', () => reject(new Error(`The thread of ${name} ended without an answer`)));
      thread.on('error', (error: NodeJS.ErrnoException) =>
        reject(
          error.code === 'ERR_WORKER_OUT_OF_MEMORY'
            ? beyond(`instanceHeapMegabytes (${instanceHeapMegabytes})`)
            : error,
        ),
      );
      thread.postMessage({ name, request, databaseUrl, limits, scratch } satisfies FolderTask);
    });
    if ('result' in outcome) return outcome.result as Awaited<ReturnType<Tasks[Name]>>;
    const { code, message, diagnostics } = outcome.failure;
    throw new CubewrightError(code as RefusalCode, message, diagnostics);
  } finally {
    clearTimeout(timer);
    if (outcome) keepThread(thread);
    else await thread.terminate();
    await rm(scratch, { recursive: true, force: true });
  }
}
