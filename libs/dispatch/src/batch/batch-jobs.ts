import { randomUUID } from 'node:crypto';
import type { Store, StoredOperation } from '#store';
import { CubewrightError, type Caller } from '#types';
import type { Context } from '../context.js';
import type { Operations } from '../operations/operations.js';

/** For each instance: load it if need be, take the rows, recalculate and save, export, and unload what was loaded. */
export interface BatchJob {
  instances: readonly string[];
  /** A staged CSV or xlsx file, entered as an upload is. */
  rows?: { file: string; collection: string; createMembers?: boolean | null } | null;
  /** True unless it is `false`. */
  recalculate?: boolean | null;
  export?: { collection: string; format: 'csv' | 'xlsx'; aggregates?: boolean | null } | null;
  /** Further attempts after a failure that may pass. 2 by default. */
  retries?: number | null;
}

/** What a run's row holds for the worker. */
export interface BatchRun extends Omit<BatchJob, 'instances' | 'retries'> {
  caller: Caller;
  retries: number;
}

const MOST_INSTANCES = 1000;
const MOST_RETRIES = 10;

/** Gives the job with its instances' stored IDs, each once. */
export async function checkJob(job: BatchJob, store: Store): Promise<BatchJob & { retries: number }> {
  const retries = job.retries ?? 2;
  if (!Number.isInteger(retries) || retries < 0 || retries > MOST_RETRIES) {
    throw new CubewrightError('INVALID_ARGUMENT', `retries is ${retries}; use 0 to ${MOST_RETRIES}`);
  }
  if (job.instances.length === 0)
    throw new CubewrightError('INVALID_ARGUMENT', 'A batch job needs at least one instance');
  if (job.instances.length > MOST_INSTANCES) {
    throw new CubewrightError('LIMIT_EXCEEDED', `A batch job takes at most ${MOST_INSTANCES} instances; split it`);
  }
  const instances = new Set<string>();
  for (const id of job.instances) instances.add((await store.instances.get(id)).id);
  return { ...job, instances: [...instances], retries };
}

/** A batch job is an operation with one run, also an operation, for each of its instances. */
export class BatchJobs {
  constructor(
    private readonly context: Context,
    private readonly operations: Operations,
  ) {}

  /** The caller's grants on the instances have been checked. A job whose `id` is taken is not submitted again. */
  async submit(
    given: BatchJob,
    caller: Caller,
    { wait = false, id = randomUUID() }: { wait?: boolean; id?: string } = {},
  ): Promise<StoredOperation> {
    const { store } = this.context;
    const job = await checkJob(given, store);
    if (job.rows) await store.files.get(job.rows.file, caller.administrator ? undefined : caller.user);
    const { instances, ...steps } = job;
    const run: BatchRun = { ...steps, caller };
    await this.operations.enqueueRuns(await store.jobs.createBatch(id, caller.user, job, run, [...instances]));
    return wait ? this.operations.wait(id) : this.operations.get(id);
  }

  /** The `result` of one that has succeeded is `{ file }`: the ID of its export, or `null`. */
  runs(id: string): Promise<StoredOperation[]> {
    return this.context.store.jobs.runs(id);
  }

  /** The newest hundred, of all users or of one. */
  list(user?: string): Promise<StoredOperation[]> {
    return this.context.store.jobs.batches(user);
  }
}
