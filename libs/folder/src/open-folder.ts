import { attachTrees, loadInstance, type Instance } from '#engine';
import type { Message, Plan } from '#types';
import { readRecords } from './files/read-records.js';
import { checkOptions, type OpenOptions } from './open-options.js';
import { readModel } from './read-model.js';
import { readFolderState } from './state/read-folder-state.js';

/** Validates a model folder, loads its data and calculates it. */
export async function openFolder(path: string, options: OpenOptions = {}): Promise<Plan> {
  return planOf(await openInstance(path, options));
}

/** The same as `openFolder`, with the whole of the engine's instance. */
export async function openInstance(path: string, options: OpenOptions = {}): Promise<Instance> {
  checkOptions(options);
  const defined = await readModel(path, options);
  const { state, attachments } = await readFolderState(path, defined.limits);
  const model = attachTrees(defined, attachments);
  const { tables, messages } = await readRecords(path, model, options);
  options.onProgress?.({ stage: 'calculating' });
  return loadInstance(model, tables, { seed: options.seed, messages, state });
}

/** Whatever a caller can reach becomes a promise to keep, so the engine's other members stay hidden. */
export function planOf(instance: Plan): Plan {
  return {
    get: (cube, at) => instance.get(cube, at),
    set: (cube, at, value) => instance.set(cube, at, value),
    recalculate: () => instance.recalculate(),
    evaluate: (rule, at) => instance.evaluate(rule, at),
    members: (dimension) => instance.members(dimension),
    addMember: (dimension, name) => instance.addMember(dimension, name),
    renameMember: (dimension, name, newName) => instance.renameMember(dimension, name, newName),
    removeMember: (dimension, name) => instance.removeMember(dimension, name),
    rows(collection, options = {}) {
      checkOptions(options, { aggregates: 'boolean', empty: 'boolean', user: 'string' });
      return instance.rows(collection, options);
    },
    cellProperties: (cube, at) => instance.cellProperties(cube, at),
    spread: (cube, at, value, options) => void instance.spread(cube, at, value, options),
    explain: (cube, at, options) => instance.explain(cube, at, options),
    goalSeek: (goal) => instance.goalSeek(goal),
    get messages(): readonly Message[] {
      return instance.messages;
    },
  };
}
