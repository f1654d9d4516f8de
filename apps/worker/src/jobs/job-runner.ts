import type { Job, Worker } from 'bullmq';
import { BATCH_QUEUE, failureOf, SCHEDULE_QUEUE, throughOutage, workerQueue } from '#dispatch';
import type { BatchRun, Dispatcher } from '#dispatch';
import type { Delivery, Failure, OperationChange, StoredOperation } from '#store';
import { runBatch } from './run-batch.js';
import { runCall } from './run-call.js';

/** These jobs only wait for threads, which do one thing at a time. */
const WAITING_JOBS = 100;

/** Refusals that the same request would get again. */
const FINAL_CODES = [
  'INVALID_ARGUMENT',
  'NOT_FOUND',
  'FORBIDDEN',
  'READ_ONLY_CELL',
  'MODEL_INVALID',
  'LIMIT_EXCEEDED',
  'TERMINATED',
];

/** Takes jobs from this worker's own queue and from the shared ones. */
export class JobRunner {
  private readonly consumers: Pick<Worker, 'close'>[];
  private readonly running = new Map<string, Promise<unknown>>();
  private stopping = false;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly onEnded: (operation: StoredOperation) => void,
  ) {
    const { context, settings, schedules, log } = dispatcher;
    this.consumers = [
      context.queues.consume(workerQueue(context.id), WAITING_JOBS, (job: Job<Delivery>) => this.take(job.data)),
      context.queues.consume(BATCH_QUEUE, settings.batchConcurrency, (job: Job<Delivery>) => this.take(job.data)),
      context.queues.consume(SCHEDULE_QUEUE, 1, async ({ name, opts, timestamp }) => {
        const fire = (): Promise<void> => schedules.fire(name, opts.prevMillis ?? timestamp);
        await throughOutage(fire).catch((error) => {
          const { code, message } = failureOf(error, log, {});
          log.write(1, code, `Schedule ${name} could not be run: ${message}`);
        });
      }),
    ];
  }

  /** Takes no more, and waits for those that have begun. Other workers get the rest once this one has left. */
  async stop(): Promise<void> {
    this.stopping = true;
    // BullMQ's own wait would also be for a Redis that is down.
    for (const consumer of this.consumers) consumer.close().catch(() => undefined);
    await Promise.allSettled(this.running.values());
  }

  private async take(delivery: Delivery): Promise<void> {
    const key = `${delivery.id} ${delivery.delivery}`;
    // BullMQ delivers a job again when it has lost its lock, as after a restart of Redis.
    if (this.stopping || this.running.has(key)) return;
    const run = this.run(delivery).finally(() => this.running.delete(key));
    this.running.set(key, run);
    await run;
  }

  private async run(delivery: Delivery): Promise<void> {
    const { store, context, operations } = this.dispatcher;
    const operation = await throughOutage(() => store.jobs.begin(delivery, context.id), Infinity);
    if (!operation) return;
    const change = await this.attempt(operation);
    if (change.failure && mayRetry(operation, change.failure)) {
      await throughOutage(() => store.jobs.putBack(operation, 'waiting to try again'), Infinity);
      // BullMQ delivers it again after a growing pause.
      throw new Error(change.failure.code);
    }
    const ended = await throughOutage(() => operations.update(operation, change), Infinity);
    if (ended) this.onEnded(ended);
  }

  private async attempt(operation: StoredOperation): Promise<OperationChange> {
    const { log } = this.dispatcher;
    const instance = operation.instance as string;
    try {
      return await (operation.parent === null ? runCall : runBatch)(this.dispatcher, operation, instance);
    } catch (error) {
      const about = { instance, operation: operation.id };
      const failure = failureOf(error, log, about);
      log.write(1, failure.code, `${operation.kind} failed: ${failure.message}`, about);
      return { status: 'FAILED', failure };
    }
  }
}

/** An attempt that went down with its worker does not use up a retry. */
function mayRetry({ parent, job, attempts, delivery }: StoredOperation, { code }: Failure): boolean {
  if (parent === null) return false;
  return attempts - delivery <= (job as BatchRun).retries && !FINAL_CODES.includes(code);
}
