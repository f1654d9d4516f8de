import { failureOf, terminated, throughOutage, type Call, type Dispatcher, type Outcome, type Reply } from '#dispatch';
import type { Failure, StoredLease } from '#store';
import type { Message } from '#types';
import type { FromThread } from '../instance/protocol.js';
import { InstanceThread, type Ending } from './instance-thread.js';
import { LeaseRecord } from './lease-record.js';

/** Work that is over sooner is not worth a write to the registry. */
const BUSY_AFTER_MS = 150;
const PROGRESS_MS = 200;

/** One instance in this worker, from the claim of its lease to the release. */
export class Slot {
  /** Resolves once the thread is gone and the lease released. */
  readonly ended: Promise<Ending>;
  memoryBytes = 0;
  /** The registry has taken the lease away. */
  revoked = false;
  private readonly thread: InstanceThread;
  private readonly record: LeaseRecord;
  private readonly loaded: Promise<Reply>;
  private onLoaded!: (reply: Promise<Reply>) => void;
  private loadOperation: string | undefined;
  private activeAt = performance.now();
  private progressAt = 0;
  private busyTimer: NodeJS.Timeout | undefined;
  private shownBusy = false;
  private stateWritten: Promise<void> | undefined;
  private logFence: number;

  constructor(
    private readonly dispatcher: Dispatcher,
    readonly lease: StoredLease,
  ) {
    const { settings, log } = dispatcher;
    const { databaseUrl, limits, requestCells, fileCells, axisLines } = settings;
    const hostedLimits = { requestCells, fileCells, axisLines };
    const { instance, fence } = lease;
    this.logFence = log.knownFence(instance);
    this.record = new LeaseRecord(dispatcher, lease);
    this.loaded = new Promise((resolve) => (this.onLoaded = resolve));
    this.thread = new InstanceThread(
      { instance, fence, databaseUrl, limits, hostedLimits, logFence: this.logFence },
      settings,
      {
        onMessage: (message) => this.receive(message),
        onTurn: (call) => this.showTurn(call),
      },
    );
    this.ended = this.thread.ended.then((ending) => this.release(ending));
  }

  async run(call: Call): Promise<Outcome> {
    if (call.kind === 'unload' || call.kind === 'terminate') {
      await (call.kind === 'unload' ? this.close() : this.end({ cause: 'terminated' }));
      return { type: 'reply', reply: null, messages: [] };
    }
    if (call.kind === 'load') {
      this.loadOperation = call.operation ?? this.loadOperation;
      const result = await Promise.race([this.loaded, this.ended]);
      return 'cause' in result ? outcomeAfter(result, this.lease.instance, call) : { type: 'reply', ...result };
    }
    if (!this.thread.accepting) return this.ended.then(() => ({ type: 'moved' }));
    const outcome = await this.thread.send(call);
    if (!outcome) return outcomeAfter(await this.ended, this.lease.instance, call);
    await this.stateWritten;
    const operation = call.operation ?? call.id;
    if (outcome.type === 'reply') await this.keep(outcome.messages, operation);
    if (outcome.type === 'failure') this.log(3, outcome.failure.code, outcome.failure.message, operation);
    return outcome;
  }

  /** Answers the calls that it has first. */
  close(): Promise<Ending> {
    this.thread.close();
    return this.ended;
  }

  end(ending: Ending): Promise<Ending> {
    this.thread.end(ending);
    return this.ended;
  }

  revoke(): void {
    this.revoked = true;
    this.thread.end({ cause: 'lost', reason: 'Its lease has ended' });
  }

  /** Called with each heartbeat. */
  tend(): void {
    const minutes = this.lease.idleMinutes === -1 ? this.dispatcher.settings.idleMinutes : this.lease.idleMinutes;
    const hasExpired = minutes > 0 && this.thread.idle && performance.now() - this.activeAt > minutes * 60_000;
    if (!hasExpired || !this.thread.accepting) return void this.record.write();
    this.log(3, 'IDLE_TIMEOUT', `Idle for ${minutes} minutes`);
    this.thread.close();
  }

  followLogFence(): void {
    const level = this.dispatcher.log.knownFence(this.lease.instance);
    if (level !== this.logFence) this.thread.post({ type: 'logFence', level });
    this.logFence = level;
  }

  private receive(message: FromThread): void {
    if (message.type === 'loaded' || message.type === 'reply') {
      this.record.note({ memoryBytes: (this.memoryBytes = message.memoryBytes) });
    }
    if (message.type === 'loaded') this.onLoaded(this.announceLoad(message));
    if (!('id' in message)) return;
    const call = message.id === null ? undefined : this.thread.find(message.id);
    const stored = message.id === null ? this.loadOperation : call?.operation;
    if (message.type === 'log') this.log(message.level, message.code, message.text, stored ?? message.id);
    if (message.type === 'reply' && message.revision !== undefined) {
      const { revision, id } = message;
      const { instance } = this.lease;
      this.dispatcher.context.events.announceInstance({
        instance,
        kind: 'CHANGED',
        revision,
        user: call?.caller.user,
        operationId: stored ?? id,
      });
    }
    if (message.type === 'progress' && stored && performance.now() - this.progressAt > PROGRESS_MS) {
      this.progressAt = performance.now();
      const { stage, progress } = message;
      this.dispatcher.operations.update({ id: stored }, { stage, progress }).catch(() => undefined);
    }
  }

  private async announceLoad({
    definitionVersion,
    revision,
    messages,
  }: FromThread & { type: 'loaded' }): Promise<Reply> {
    const { instance, loadedBy: user } = this.lease;
    this.stateWritten = this.record.write({ state: 'IDLE' });
    await Promise.all([this.stateWritten, this.keep(messages, this.loadOperation ?? null)]);
    this.log(3, 'LOADED', `Loaded on version ${definitionVersion} of its definition`, this.loadOperation);
    this.dispatcher.context.events.announceInstance({ instance, kind: 'LOADED', revision, user });
    return { reply: null, messages };
  }

  private showTurn(call: Call | undefined): void {
    this.activeAt = performance.now();
    this.record.note({ activeAt: new Date() });
    clearTimeout(this.busyTimer);
    if (!call && this.shownBusy) {
      this.shownBusy = false;
      this.stateWritten = this.record.write({ state: 'IDLE', operation: null });
    }
    if (!call) return;
    if (this.shownBusy) this.record.note({ operation: call.kind });
    this.busyTimer = setTimeout(() => {
      this.shownBusy = true;
      void this.record.write({ state: 'BUSY', operation: call.kind });
    }, BUSY_AFTER_MS);
  }

  private async keep(messages: readonly Message[], operation: string | null): Promise<void> {
    const { store, log } = this.dispatcher;
    for (const { severity, code, text } of messages) this.log(severity === 'error' ? 1 : 2, code, text, operation);
    await store.messages.add(this.lease.instance, operation, messages).catch((error) => log.outage('DATABASE', error));
  }

  private async release(ending: Ending): Promise<Ending> {
    const { store, log, context } = this.dispatcher;
    const { instance } = this.lease;
    clearTimeout(this.busyTimer);
    if (ending.cause === 'failed') this.log(1, ending.failure.code, ending.detail ?? ending.failure.message);
    else if (ending.cause === 'lost') this.log(2, 'SERVER_LOST', ending.reason);
    else
      this.log(
        3,
        ending.cause === 'closed' ? 'UNLOADED' : 'TERMINATED',
        ending.cause === 'closed' ? 'Unloaded' : 'Terminated',
      );

    const free = async (): Promise<boolean> => {
      // Otherwise each request would load it again, only to fail again.
      if (loadFailure(ending)) await store.leases.stopReloading(instance);
      return store.leases.release(this.lease);
    };
    const wasHeld = await throughOutage(free, Infinity).catch((error) => void failureOf(error, log, { instance }));
    const isCrash = ending.cause === 'lost' || (ending.cause === 'failed' && ending.culprit !== null);
    if (wasHeld) context.events.announceInstance({ instance, kind: isCrash ? 'LOST' : 'UNLOADED' });
    return ending;
  }

  private log(level: number, code: string, text: string, operation?: string | null): void {
    this.dispatcher.log.write(level, code, text, { instance: this.lease.instance, operation });
  }
}

/** Why a load failed, unless the reason is one that passes. */
export function loadFailure(ending: Ending): Failure | undefined {
  const isOfLoad = ending.cause === 'failed' && ending.culprit === null && ending.failure.code !== 'SERVER_LOST';
  return isOfLoad ? ending.failure : undefined;
}

/** What becomes of a call that its thread never answered. */
export function outcomeAfter(ending: Ending, instance: string, { id, kind, caller }: Call): Outcome {
  if (ending.cause === 'terminated') return { type: 'failure', failure: terminated(instance) };
  if (ending.cause === 'failed' && ending.culprit === id) return { type: 'failure', failure: ending.failure };
  const failure = loadFailure(ending);
  if (!failure) return { type: ending.cause === 'failed' && ending.culprit !== null ? 'moved' : 'lost' };
  if (kind === 'load') return { type: 'failure', failure };
  // The reason may name members that are hidden from the caller.
  const reason = caller.administrator ? `: ${failure.message}` : '; an administrator can see why in the log';
  return { type: 'failure', failure: { code: 'NOT_LOADED', message: `Instance ${instance} failed to load${reason}` } };
}
