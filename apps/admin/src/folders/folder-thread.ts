import { parentPort, workerData } from 'node:worker_threads';
import { openStore } from '#store';
import { CubewrightError } from '#types';
import { convertStagedBam } from '../bam/convert-staged-bam.js';
import { saveDefinition } from '../versions/save-definition.js';
import type { FolderTask, TaskOutcome } from './folder-tasks.js';
import { importCapture } from './import-capture.js';
import { pullType } from './pull-type.js';
import { pushFolder } from './push-folder.js';

export const TASKS = { saveDefinition, pushFolder, pullType, importCapture, convertStagedBam };

const { name, request, databaseUrl, limits, scratch } = workerData as FolderTask;
const store = await openStore(databaseUrl, { poolSize: 2 });
let outcome: TaskOutcome;
try {
  outcome = { result: await TASKS[name](store, request as never, limits, scratch) };
} catch (error) {
  if (!(error instanceof CubewrightError)) throw error;
  outcome = { failure: { code: error.code, message: error.message, diagnostics: error.diagnostics } };
} finally {
  await store.close();
}
parentPort?.postMessage(outcome);
