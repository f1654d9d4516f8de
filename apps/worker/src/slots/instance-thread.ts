import { Worker } from 'node:worker_threads';
import { beyondHeap, beyondTime, threadLimits, type Call, type Outcome, type Settings } from '#dispatch';
import { asFailure, type Failure } from '#store';
import {
  THREAD_URL,
  type FromThread,
  type ThreadCall,
  type ThreadSettings,
  type ToThread,
} from '../instance/protocol.js';

/** Why a thread has ended. */
export type Ending =
  | { cause: 'closed' | 'terminated' }
  | { cause: 'lost'; reason: string }
  /** The fault of the call with this ID; of the load if it is `null`. */
  | { cause: 'failed'; failure: Failure; culprit: string | null; detail?: string };

export interface ThreadListener {
  onMessage(message: FromThread): void;
  /** The thread has turned to this call, or has nothing to do. */
  onTurn(call: Call | undefined): void;
}

/** A thread that holds one instance, within limits of time and memory that end only this thread. */
export class InstanceThread {
  readonly ended: Promise<Ending>;
  /** In the order in which the thread runs them. */
  private readonly calls = new Map<
    string,
    { call: Call; answer: Promise<Outcome | undefined>; settle(outcome?: Outcome): void }
  >();
  private readonly worker: Worker;
  private ending: Ending | undefined;
  private error: NodeJS.ErrnoException | undefined;
  private loading = true;
  private closing = false;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    workerData: ThreadSettings,
    private readonly settings: Settings,
    private readonly listener: ThreadListener,
    url = THREAD_URL,
  ) {
    this.worker = new Worker(url, { workerData, resourceLimits: threadLimits(settings) });
    this.worker.on('message', (message: FromThread) => this.receive(message));
    // An error can overtake replies. All have come by the exit, and only then is it known which call was running.
    this.worker.on('error', (error: NodeJS.ErrnoException) => (this.error ??= error));
    this.ended = new Promise((resolve) => {
      this.worker.once('exit', (status) => {
        clearTimeout(this.deadline);
        if (this.error) this.crash(this.error);
        this.ending ??=
          this.closing && status === 0 ? { cause: 'closed' } : { cause: 'lost', reason: 'Its thread exited' };
        for (const { settle } of this.calls.values()) settle();
        resolve(this.ending);
      });
    });
    this.startClock();
  }

  get accepting(): boolean {
    return !this.closing && !this.ending && !this.error;
  }

  get idle(): boolean {
    return !this.loading && this.calls.size === 0;
  }

  /** Gives nothing if the thread ends first. A call that the thread already has is not sent again. */
  send(call: Call): Promise<Outcome | undefined> {
    const { id, kind } = call;
    const known = this.calls.get(id);
    if (known) {
      known.call.operation ??= call.operation;
      return known.answer;
    }
    let settle!: (outcome?: Outcome) => void;
    const answer = new Promise<Outcome | undefined>((resolve) => (settle = resolve));
    const wasIdle = this.idle;
    this.calls.set(id, { call, answer, settle });
    this.post({ ...call, type: 'call', kind: kind as ThreadCall['kind'] });
    if (wasIdle) this.turn();
    return answer;
  }

  find(id: string): Call | undefined {
    return this.calls.get(id)?.call;
  }

  post(message: ToThread): void {
    this.worker.postMessage(message);
  }

  /** Lets it finish the calls that it has. */
  close(): void {
    if (!this.accepting) return;
    this.closing = true;
    this.post({ type: 'close' });
    if (this.idle) this.startClock();
  }

  end(ending: Ending): void {
    this.ending ??= ending;
    void this.worker.terminate();
  }

  private get current(): Call | undefined {
    return this.loading ? undefined : this.calls.values().next().value?.call;
  }

  private receive(message: FromThread): void {
    this.listener.onMessage(message);
    if (message.type === 'lost') this.end({ cause: 'lost', reason: message.reason });
    if (message.type === 'loadFailed') this.end({ cause: 'failed', failure: message.failure, culprit: null });
    if (message.type === 'loaded') {
      this.loading = false;
      this.turn();
    }
    if (message.type === 'reply' || message.type === 'failure') {
      this.calls
        .get(message.id)
        ?.settle(
          message.type === 'reply'
            ? { type: 'reply', reply: message.reply, messages: message.messages, revision: message.revision }
            : { type: 'failure', failure: message.failure },
        );
      this.calls.delete(message.id);
      this.turn();
    }
  }

  private turn(): void {
    clearTimeout(this.deadline);
    if (!this.idle || this.closing) this.startClock();
    this.listener.onTurn(this.current);
  }

  private startClock(): void {
    const expire = (): void => this.blame(asFailure(beyondTime(this.settings)));
    this.deadline = setTimeout(expire, this.settings.operationSeconds * 1000);
  }

  private crash(error: NodeJS.ErrnoException): void {
    const refusal = beyondHeap(error, this.settings);
    if (refusal) return this.blame(asFailure(refusal));
    this.blame(
      { code: 'INTERNAL_ERROR', message: "The instance crashed; the server's log has the details" },
      error.stack,
    );
  }

  private blame(failure: Failure, detail?: string): void {
    if (this.idle) this.end({ cause: 'lost', reason: detail ?? failure.message });
    else this.end({ cause: 'failed', failure, culprit: this.current?.id ?? null, detail });
  }
}
