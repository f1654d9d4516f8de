import { Worker } from 'node:worker_threads';
import { askThread, beyondHeap, threadLimits, type Settings, type SweepJob } from '#dispatch';
import { asRefusal, type SweepPart } from '#store';
import { CubewrightError, type Evaluation, type Limits } from '#types';

export interface SweepStart {
  bytes: Uint8Array;
  job: SweepJob;
  limits: Limits;
}

/** A private copy of an instance, under an instance's limits of memory and time. */
export class SweepThread {
  private readonly worker: Worker;
  /** Why it has ended. */
  private ending: Error | undefined;

  constructor(
    readonly sweep: string,
    job: SweepJob,
    bytes: Uint8Array,
    private readonly settings: Settings,
  ) {
    this.worker = new Worker(new URL('./thread.js', import.meta.url), {
      workerData: { bytes, job, limits: settings.limits } satisfies SweepStart,
      resourceLimits: threadLimits(settings),
    });
    this.worker.on('error', (error: Error) => this.end(beyondHeap(error, settings) ?? error));
  }

  /** Calls must not overlap. */
  async run(cases: SweepPart['cases']): Promise<Evaluation[][]> {
    if (this.ending) throw this.ending;
    const answer = await askThread<Evaluation[][]>(this.worker, cases, this.settings).catch((error: Error) => {
      throw (this.ending ??= error);
    });
    if ('failure' in answer) throw asRefusal(answer.failure);
    return answer.result;
  }

  /** A call that is under way fails with `reason`. */
  end(reason: Error = new CubewrightError('TERMINATED', 'The sweep has ended')): void {
    this.ending ??= reason;
    void this.worker.terminate();
  }
}
