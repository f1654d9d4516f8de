import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Settings, SweepJob } from '#dispatch';
import type { Failure, SweepPart } from '#store';
import { CubewrightError, type Evaluation, type Limits, type RefusalCode } from '#types';

export interface SweepStart {
  bytes: Uint8Array;
  job: SweepJob;
  limits: Limits;
}

export type SweepAnswer = { results: Evaluation[][] } | { failure: Failure };

/** A private copy of an instance, under an instance's limits of memory and time. */
export class SweepThread {
  private readonly worker: Worker;
  private readonly ended = new AbortController();

  constructor(
    readonly sweep: string,
    job: SweepJob,
    bytes: Uint8Array,
    private readonly settings: Settings,
  ) {
    const { limits, instanceHeapMegabytes } = settings;
    this.worker = new Worker(new URL('./thread.js', import.meta.url), {
      workerData: { bytes, job, limits } satisfies SweepStart,
      resourceLimits: { maxOldGenerationSizeMb: instanceHeapMegabytes },
    });
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      const isMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.end(isMemory ? beyond(`instanceHeapMegabytes (${instanceHeapMegabytes})`) : error);
    });
  }

  /** Calls must not overlap. */
  async run(cases: SweepPart['cases']): Promise<Evaluation[][]> {
    const { operationSeconds } = this.settings;
    const { signal } = this.ended;
    const timer = setTimeout(() => this.end(beyond(`operationSeconds (${operationSeconds})`)), operationSeconds * 1000);
    try {
      this.worker.postMessage(cases);
      const [answer] = (await once(this.worker, 'message', { signal })) as [SweepAnswer];
      if ('results' in answer) return answer.results;
      const { code, message, diagnostics } = answer.failure;
      throw new CubewrightError(code as RefusalCode, message, diagnostics);
    } catch (error) {
      throw signal.aborted ? signal.reason : error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** A call that is under way fails with `reason`. */
  end(reason: Error = new CubewrightError('TERMINATED', 'The sweep has ended')): void {
    this.ended.abort(reason);
    void this.worker.terminate();
  }
}

function beyond(limit: string): CubewrightError {
  return new CubewrightError('LIMIT_EXCEEDED', `The sweep was stopped, as it passed the limit ${limit}`);
}
