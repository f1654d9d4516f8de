import { getHeapStatistics } from 'node:v8';
import { asFailure, InstanceSession, isOutage, type Failure } from '#store';
import { CubewrightError } from '#types';
import { CommitInDoubt, LoadedInstance } from './loaded-instance.js';
import type { FromThread, ThreadCall, ThreadSettings, ToThread } from './protocol.js';
import { runCall } from './run-call.js';

const REDELIVERY_MS = 3000;

/**
 * The life of an instance's thread: the load, then one call at a time. Memory is only a cache. Once it may differ from
 * what is committed, no call is served from it: it is loaded again, or the thread gives the instance up.
 */
export class CallQueue {
  private tail: Promise<void> = Promise.resolve();
  private session?: InstanceSession;
  private instance?: LoadedInstance;
  private redelivery?: NodeJS.Timeout;
  private ended = false;

  constructor(
    private readonly settings: ThreadSettings,
    private readonly send: (message: FromThread) => void,
    private readonly exit: () => void,
  ) {
    this.enqueue(() => this.start());
  }

  receive(message: ToThread): void {
    if (message.type === 'logFence') this.settings.logFence = message.level;
    else this.enqueue(() => (message.type === 'close' ? this.end() : this.answer(message)));
  }

  /** Whatever a task lets escape costs the instance its lease. */
  private enqueue(task: () => Promise<void>): void {
    this.tail = this.tail.then(async () => {
      try {
        if (!this.ended) await task();
      } catch (error) {
        this.send({ type: 'lost', reason: (error as Error).message });
        await this.end();
      }
    });
  }

  private async start(): Promise<void> {
    const started = performance.now();
    try {
      this.session = await InstanceSession.open(this.settings.databaseUrl, this.settings);
      const progress = (stage: string, progress: number): void =>
        this.send({ type: 'progress', id: null, stage, progress });
      this.instance = await LoadedInstance.load(this.session, this.settings, progress);
    } catch (error) {
      this.send({ type: 'loadFailed', failure: this.failureOf(null, error) });
      return this.end();
    }
    const { definition, revision } = this.session;
    const messages = this.instance.takeMessages();
    this.log(null, 4, 'LOAD', () => `Read ${this.instance?.rowsRead} rows and calculated in ${since(started)} ms`);
    this.send({
      type: 'loaded',
      definitionVersion: definition.version,
      revision,
      messages,
      memoryBytes: memoryBytes(),
    });
    await this.settle();
  }

  private async answer(call: ThreadCall): Promise<void> {
    const { id, kind, caller } = call;
    const instance = this.instance as LoadedInstance;
    const [started, before] = [performance.now(), instance.session.revision];
    try {
      const reply = await runCall(instance, call, {
        progress: (stage, progress) => this.send({ type: 'progress', id, stage, progress }),
        log: (level, code, text) => this.log(id, level, code, text),
      });
      const revision = instance.session.revision === before ? undefined : instance.session.revision;
      this.log(id, 4, 'OPERATION', () => `${kind} by ${caller.user} took ${since(started)} ms`);
      this.send({ type: 'reply', id, reply, messages: instance.takeMessages(), revision, memoryBytes: memoryBytes() });
    } catch (error) {
      if (!(error instanceof CubewrightError)) instance.distrust();
      this.send({ type: 'failure', id, failure: this.failureOf(id, error) });
    }
    await this.settle();
  }

  /** Between calls. */
  private async settle(): Promise<void> {
    const session = this.session as InstanceSession;
    if (!this.instance?.trusted) {
      this.log(null, 2, 'RELOAD', () => 'A change failed after it had begun, so the instance is read again');
      this.instance = undefined;
      this.instance = await LoadedInstance.load(session, this.settings);
      this.instance.takeMessages();
    }
    await this.putOff(this.instance.tidy());
    if (session.hasWaitingWrites)
      this.redelivery ??= setTimeout(() => this.enqueue(() => this.redeliver()), REDELIVERY_MS);
  }

  private async redeliver(): Promise<void> {
    this.redelivery = undefined;
    await this.putOff((this.session as InstanceSession).deliverWaitingWrites());
    await this.settle();
  }

  /** Upkeep that is refused is tried again later. */
  private async putOff(upkeep: Promise<void>): Promise<void> {
    try {
      await upkeep;
    } catch (error) {
      if (!(error instanceof CubewrightError)) throw error;
      this.log(null, 2, error.code, () => error.message);
    }
  }

  /** Throws what must not be answered, as the call may have taken effect or may succeed with the next holder. */
  private failureOf(id: string | null, error: unknown): Failure {
    if (error instanceof CubewrightError) return asFailure(error);
    if (error instanceof CommitInDoubt || isOutage(error)) throw error;
    this.log(id, 1, 'INTERNAL_ERROR', () => (error as Error).stack ?? String(error));
    return {
      code: 'INTERNAL_ERROR',
      message: "The server failed, and nothing was changed; the server's log has the cause",
    };
  }

  private log(id: string | null, level: number, code: string, text: () => string): void {
    if (level <= this.settings.logFence) this.send({ type: 'log', id, level, code, text: text() });
  }

  private async end(): Promise<void> {
    if (this.ended) return;
    this.ended = true;
    clearTimeout(this.redelivery);
    await this.session?.close().catch(() => undefined);
    this.exit();
  }
}

function since(start: number): string {
  return (performance.now() - start).toFixed(1);
}

function memoryBytes(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}
