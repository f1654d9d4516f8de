import { CubewrightError, type Limits } from '#types';
import type { Instance } from '#engine';
import { openInstance } from '#folder';
import { applyEntries } from './arguments/apply-entries.js';
import type { Entry } from './arguments/cell-arguments.js';
import { watchNewMembers } from './arguments/watch-new-members.js';
import { ProgressLine } from './terminal/progress-line.js';
import { reportMessages, warn } from './terminal/report-messages.js';
import { UsageError } from './usage-error.js';

/** The options that commands which load a folder share. */
export interface LoadOptions {
  instance?: string;
  limit?: Partial<Limits>;
  seed?: number;
  set?: Entry[];
}

/** Loads a folder, enters the values of `--set` and calculates, with progress on a terminal. */
export async function loadInstance(folder: string, options: LoadOptions): Promise<Instance> {
  const progress = new ProgressLine(process.stderr);
  try {
    const instance = await openInstance(folder, {
      instance: options.instance,
      limits: options.limit,
      seed: options.seed,
      onProgress: (step) => progress.show(step),
    });
    const newMembers = watchNewMembers(instance, options.set ?? []);
    applyEntries(instance, options.set ?? []);
    instance.recalculate();
    progress.clear();
    newMembers().forEach(warn);
    return instance;
  } finally {
    progress.clear();
  }
}

/** Runs a command on a loaded folder. Warnings come after its output, where they are seen. */
export async function withInstance(
  folder: string,
  options: LoadOptions,
  command: (instance: Instance) => Promise<void> | void,
): Promise<void> {
  const instance = await loadInstance(folder, options);
  try {
    await command(instance);
  } catch (error) {
    // The folder has loaded, so whatever is missing or unfit now was named on the command line.
    const isUsage = error instanceof CubewrightError && ['NOT_FOUND', 'INVALID_ARGUMENT'].includes(error.code);
    throw isUsage ? new UsageError(error.message) : error;
  }
  reportMessages(instance, 'brief');
}
