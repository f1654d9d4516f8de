import { asRefusal, type Delivery, type OperationChange, type StoredOperation } from '#store';
import { CubewrightError } from '#types';
import { Feed } from '../bus/feed.js';
import { failureOf, OperationTimeout } from '../calls/failures.js';
import type { Context } from '../context.js';
import { throughOutage } from '../process/outage.js';
import { TIMED_OUT, within } from '../process/repeat.js';
import { batchChange } from './batch-change.js';
import { BATCH_QUEUE, KEEP_NOTHING, workerQueue } from './queues.js';

/** In case an event was lost. */
const POLL_MS = 1000;

/** Queued work: putting it on its queue, recording how it goes, and following it. */
export class Operations {
  constructor(private readonly context: Context) {}

  find(id: string): Promise<StoredOperation | null> {
    return throughOutage(() => this.context.store.operations.find(id));
  }

  async get(id: string): Promise<StoredOperation> {
    const operation = await this.find(id);
    if (operation) return operation;
    throw new CubewrightError('NOT_FOUND', `There is no operation ${id.slice(0, 80)}; it may have expired`);
  }

  /** Gives the operation as it is, then each change, and ends with it. A slow reader gets only the latest. */
  watch(id: string): AsyncIterableIterator<StoredOperation> {
    const feed = new Feed<StoredOperation>();
    const wakings = new Feed<void>();
    const wake = (): void => void (wakings.backlog === 0 && wakings.push());
    const timer = setInterval(wake, POLL_MS);
    const listening = this.context.events.on('operation', id, wake);
    feed.onEnd = () => {
      clearInterval(timer);
      void wakings.return();
      void listening.then((stop) => stop());
    };
    const follow = async (): Promise<void> => {
      await listening;
      let shown = '';
      do {
        const operation = await this.get(id);
        const state = `${operation.status} ${operation.progress} ${operation.stage}`;
        if (state !== shown) {
          feed.clear();
          feed.push(operation);
        }
        shown = state;
        if (operation.endedAt) return;
      } while (!(await wakings.next()).done);
    };
    follow().then(
      () => feed.end(),
      () => feed.end(),
    );
    return feed;
  }

  /** Gives it once it has succeeded, and throws its failure. */
  async wait(id: string): Promise<StoredOperation> {
    const { waitSeconds } = this.context.settings;
    const operation = await this.until(id, ({ endedAt }) => endedAt !== null, waitSeconds * 1000);
    if (!operation.endedAt) throw new OperationTimeout(id, waitSeconds);
    if (operation.failure) throw asRefusal(operation.failure);
    return operation;
  }

  /** The operation once it passes the test, or as it is when the time is up. */
  async until(
    id: string,
    test: (operation: StoredOperation) => boolean,
    milliseconds: number,
  ): Promise<StoredOperation> {
    const changes = this.watch(id);
    const search = async (): Promise<StoredOperation | undefined> => {
      for await (const operation of changes) if (test(operation)) return operation;
      return undefined;
    };
    const found = await within(milliseconds, search());
    await changes.return?.();
    return found && found !== TIMED_OUT ? found : this.get(id);
  }

  /** Queued work is dropped, and a batch job's running parts stop after their current step. Ended work stays as it is. */
  async cancel(id: string): Promise<StoredOperation> {
    // A sweep's parts ask after it before they start.
    if ((await this.get(id)).kind === 'sweep') await this.update({ id }, { status: 'CANCELLED' });
    const cancelled = await this.context.store.jobs.cancel(id);
    await this.announce(cancelled);
    const operation = await this.get(id);
    if (operation.endedAt || cancelled.length > 0) return operation;
    throw new CubewrightError('IN_USE', `Operation ${id} has started; only terminating its instance stops it`);
  }

  /** Puts a stored operation on its queue. This is safe to repeat. */
  async enqueue(operation: StoredOperation): Promise<void> {
    const { store, placement, queues, log } = this.context;
    const { id, delivery, instance, parent } = operation;
    if (instance === null) return;
    if (parent !== null) return this.enqueueRuns([operation]);
    let worker = operation.worker;
    try {
      worker ??= await store.jobs.assign(operation, (await placement.currentHolder(instance)).worker);
    } catch (error) {
      const failure = failureOf(error, log, { instance, operation: id });
      if (failure.code !== 'SERVER_LOST') await this.update(operation, { status: 'FAILED', failure });
    }
    if (worker === null) return;
    const options = { ...KEEP_NOTHING, jobId: jobId(operation) };
    await queues.use(workerQueue(worker), (queue) => queue.add(operation.kind, { id, delivery }, options));
  }

  async enqueueRuns(runs: readonly StoredOperation[]): Promise<void> {
    // A run's own count of attempts decides when to give up.
    const retries = { attempts: 100, backoff: { type: 'exponential', delay: 1000 } };
    const jobs = runs.map(({ id, delivery, kind }) => ({
      name: kind,
      data: { id, delivery },
      opts: { ...KEEP_NOTHING, ...retries, jobId: jobId({ id, delivery }) },
    }));
    if (jobs.length > 0) await this.context.queues.use(BATCH_QUEUE, (queue) => queue.addBulk(jobs));
  }

  /** Records a change and tells those who watch. `null` if the operation has ended, or was taken from this delivery. */
  async update(
    { id, delivery }: Pick<Delivery, 'id'> & Partial<Delivery>,
    change: OperationChange,
  ): Promise<StoredOperation | null> {
    const operation = await this.context.store.operations.update(id, change, delivery);
    if (operation) await this.announce([operation]);
    return operation;
  }

  async announce(changed: readonly StoredOperation[]): Promise<void> {
    for (const { id } of changed) this.context.events.announce('operation', id);
    for (const batch of new Set(changed.map(({ parent }) => parent))) if (batch) await this.sumUp(batch);
  }

  /** Brings a batch job's status and progress into line with its runs. */
  async sumUp(batch: string): Promise<void> {
    await this.update({ id: batch }, batchChange(await this.context.store.jobs.runs(batch)));
  }
}

function jobId({ id, delivery }: Delivery): string {
  return `${id}.${delivery}`;
}
