import { parentPort } from 'node:worker_threads';
import { openStore } from '#store';
import { CubewrightError } from '#types';
import { convertStagedBam } from '../bam/convert-staged-bam.js';
import { saveDefinition } from '../versions/save-definition.js';
import type { FolderTask, TaskOutcome } from './folder-tasks.js';
import { importCapture } from './import-capture.js';
import { pullType } from './pull-type.js';
import { pushFolder } from './push-folder.js';

export const TASKS = { saveDefinition, pushFolder, pullType, importCapture, convertStagedBam };

async function run({ name, request, databaseUrl, limits, scratch }: FolderTask): Promise<TaskOutcome> {
  const store = await openStore(databaseUrl, { poolSize: 2 });
  try {
    return { result: await TASKS[name](store, request as never, limits, scratch) };
  } catch (error) {
    if (!(error instanceof CubewrightError)) throw error;
    return { failure: { code: error.code, message: error.message, diagnostics: error.diagnostics } };
  } finally {
    await store.close();
  }
}

// Any other error is left unhandled, which ends the thread and reaches its owner.
parentPort?.on('message', (task: FolderTask) => void run(task).then((outcome) => parentPort?.postMessage(outcome)));
