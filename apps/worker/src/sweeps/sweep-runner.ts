import type { Job, Worker } from 'bullmq';
import { failureOf, SWEEP_QUEUE, throughOutage, type Dispatcher, type SweepDelivery, type SweepJob } from '#dispatch';
import { SweepThread } from './sweep-thread.js';

/** Runs parts of sweeps, one at a time. It keeps a sweep's thread from one part to the next, and so loads it once. */
export class SweepRunner {
  private readonly consumer: Pick<Worker, 'close'>;
  private thread: SweepThread | undefined;
  private running: Promise<void> = Promise.resolve();
  private stopping = false;

  constructor(private readonly dispatcher: Dispatcher) {
    this.consumer = dispatcher.context.queues.consume(SWEEP_QUEUE, 1, ({ data }: Job<SweepDelivery>) => {
      // BullMQ delivers the next job early when it has lost a lock.
      this.running = this.running.catch(() => undefined).then(() => (this.stopping ? undefined : this.run(data)));
      return this.running;
    });
  }

  /** Finishes the part that it has. */
  async stop(): Promise<void> {
    this.stopping = true;
    this.consumer.close().catch(() => undefined);
    await this.running.catch(() => undefined);
    this.thread?.end();
  }

  private async run({ sweep, part }: SweepDelivery): Promise<void> {
    const { store, sweeps, operations, context, log } = this.dispatcher;
    const lasting = <Result>(step: () => Promise<Result>): Promise<Result> => throughOutage(step, Infinity);
    if (part === undefined) return void (await lasting(() => sweeps.sumUp(sweep, true)));
    const claimed = await lasting(() => store.sweeps.claim(sweep, part, context.id));
    if (!claimed) return;
    try {
      const thread = await lasting(() => this.threadFor(sweep, claimed.job as SweepJob));
      const results = await thread.run(claimed.cases);
      await lasting(() => store.sweeps.finish(sweep, part, results));
      await lasting(() => sweeps.sumUp(sweep, false));
    } catch (error) {
      const failure = failureOf(error, log, { operation: sweep });
      await lasting(() => operations.update({ id: sweep }, { status: 'FAILED', failure }));
    }
  }

  private async threadFor(sweep: string, job: SweepJob): Promise<SweepThread> {
    const { store, settings, operations, log } = this.dispatcher;
    if (this.thread?.sweep === sweep) return this.thread;
    this.thread?.end();
    this.thread = undefined;
    const thread = (this.thread = new SweepThread(sweep, job, await store.files.readWhole(job.snapshot), settings));
    log.write(3, 'SWEEP_LOADED', 'The worker loads the snapshot of a sweep', { operation: sweep });
    // Watching ends with the sweep, which frees the memory, and stops the work of one that is cancelled.
    const watch = async (): Promise<void> => {
      for await (const { endedAt } of operations.watch(sweep)) if (endedAt) thread.end();
    };
    void watch();
    return thread;
  }
}
