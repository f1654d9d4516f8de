import { parentPort } from 'node:worker_threads';
import { answerWith, openStore } from '#store';
import { convertStagedBam } from '../bam/convert-staged-bam.js';
import { tryLoad } from '../servers/try-load.js';
import { saveDefinition } from '../versions/save-definition.js';
import type { FolderTask } from './folder-tasks.js';
import { importCapture } from './import-capture.js';
import { pullType } from './pull-type.js';
import { pushFolder } from './push-folder.js';

export const TASKS = { saveDefinition, pushFolder, pullType, importCapture, convertStagedBam, tryLoad };

async function run({ name, request, databaseUrl, limits, scratch }: FolderTask): Promise<unknown> {
  const store = await openStore(databaseUrl, { poolSize: 2 });
  try {
    return await TASKS[name](store, request as never, limits, scratch);
  } finally {
    await store.close();
  }
}

parentPort?.on('message', (task: FolderTask) => {
  void answerWith(run(task)).then((answer) => parentPort?.postMessage(answer));
});
