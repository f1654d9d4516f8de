import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { askThread, type Settings } from '#dispatch';
import { asRefusal } from '#store';
import type { Limits } from '#types';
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

/** Parses and calculates in a thread with an instance's limits, so that a large or runaway model cannot stop the service. */
export async function runFolderTask<Name extends keyof Tasks>(
  settings: Settings,
  name: Name,
  request: Parameters<Tasks[Name]>[1],
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const scratch = await mkdtemp(join(tmpdir(), 'cubewright-folder-'));
  try {
    const thread = takeThread(settings);
    const { databaseUrl, limits } = settings;
    const task: FolderTask = { name, request, databaseUrl, limits, scratch };
    const answer = await askThread<Awaited<ReturnType<Tasks[Name]>>>(thread, task, settings);
    keepThread(thread);
    if ('failure' in answer) throw asRefusal(answer.failure);
    return answer.result;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
