import { attachTrees, loadInstance, type Instance } from '#engine';
import type { Plan } from '#types';
import { readRecords } from './files/read-records.js';
import { loadPlan } from './load-plan.js';
import { checkOptions, type OpenOptions } from './open-options.js';
import { readModel } from './read-model.js';
import { readFolderState } from './state/read-folder-state.js';

/** Validates a model folder, loads its data and calculates it. */
export async function openFolder(path: string, options: OpenOptions = {}): Promise<Plan> {
  return loadPlan(await readFolder(path, options), options);
}

/** Reads the files. The result calculates them, in a time that no size bounds, and gives the engine's whole instance. */
export async function readFolder(path: string, options: OpenOptions = {}): Promise<() => Instance> {
  checkOptions(options);
  const defined = await readModel(path, options);
  const { state, attachments } = await readFolderState(path, defined.limits);
  const model = attachTrees(defined, attachments);
  const { tables, messages } = await readRecords(path, model, options);
  options.onProgress?.({ stage: 'calculating' });
  return () => loadInstance(model, tables, { seed: options.seed, messages, state });
}
