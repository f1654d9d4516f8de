import { CubewrightError, DEFAULT_LIMITS, type Limits } from '#types';
import type { Instance } from '#engine';
import { readFolder, TimeLimit } from '#folder';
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
export async function loadInstance(
  folder: string,
  options: LoadOptions,
  time: TimeLimit = timeLimitOf(options),
): Promise<Instance> {
  const progress = new ProgressLine(process.stderr);
  try {
    const load = await readFolder(folder, {
      instance: options.instance,
      limits: options.limit,
      seed: options.seed,
      onProgress: (step) => progress.show(step),
    });
    const instance = time.run(load);
    const warnings = time.resume(() => {
      const newMembers = watchNewMembers(instance, options.set ?? []);
      applyEntries(instance, options.set ?? []);
      instance.recalculate();
      return newMembers();
    });
    progress.clear();
    warnings.forEach(warn);
    return instance;
  } finally {
    progress.clear();
  }
}

/**
 * Runs a command on a loaded folder, as one operation. `calculate` may be ended at any point, so it writes nothing.
 * Warnings come after the output, where they are seen.
 */
export async function withInstance<Result>(
  folder: string,
  options: LoadOptions,
  calculate: (instance: Instance) => Result,
  print: (result: Result, time: TimeLimit) => Promise<void> | void,
): Promise<void> {
  const time = timeLimitOf(options);
  const instance = await loadInstance(folder, options, time);
  try {
    const result = time.resume(() => calculate(instance));
    // The messages are those of the changed instance.
    time.resume(() => instance.recalculate());
    await print(result, time);
  } catch (error) {
    // The folder has loaded, so whatever is missing or unfit now was named on the command line.
    const isUsage = error instanceof CubewrightError && ['NOT_FOUND', 'INVALID_ARGUMENT'].includes(error.code);
    throw isUsage ? new UsageError(error.message) : error;
  }
  reportMessages(instance, 'brief');
}

function timeLimitOf({ limit }: LoadOptions): TimeLimit {
  const seconds =
    limit?.operationSeconds ?? Number(process.env.CUBEWRIGHT_OPERATION_SECONDS || DEFAULT_LIMITS.operationSeconds);
  if (!(seconds > 0)) throw new UsageError('CUBEWRIGHT_OPERATION_SECONDS must be a number above 0');
  return new TimeLimit(seconds);
}
