import { randomUUID } from 'node:crypto';
import { instanceId, notLoaded } from '#store';
import type { InstanceReply, InstanceRequest, InstanceRequestKind, StoredLease, StoredOperation } from '#store';
import { CubewrightError, unpackGrid, type Caller, type PackedGrid } from '#types';
import type { InstanceEvent } from '../bus/events.js';
import { Feed } from '../bus/feed.js';
import { OperationTimeout, terminated } from '../calls/failures.js';
import type { Call, Reply } from '../calls/messages.js';
import type { Context } from '../context.js';
import type { Operations } from '../operations/operations.js';
import { throughOutage } from '../process/outage.js';
import { TIMED_OUT, within } from '../process/repeat.js';
import { stateOf, type InstanceStatus } from './servers.js';

/** What an operation's row holds for the worker. */
export type QueuedCall = Pick<Call, 'request' | 'caller' | 'requestKey'>;

export interface StartOptions {
  /** Waits for the end, and throws a failure. */
  wait: boolean;
  requestKey?: string | null;
  operationId?: string;
}

const NOBODY: Caller = { user: '', administrator: false };
const MOST_UNREAD_EVENTS = 1000;

/** Work on instances, wherever they are loaded. An instance that timed out or was lost is loaded again first. */
export class Instances {
  constructor(
    private readonly context: Context,
    private readonly operations: Operations,
  ) {}

  async read<Kind extends InstanceRequestKind>(
    id: string,
    kind: Kind,
    request: InstanceRequest<Kind>,
    caller: Caller,
  ): Promise<InstanceReply<Kind>> {
    const { router, settings } = this.context;
    const answer = await within(
      settings.waitSeconds * 1000,
      router.call(instanceId(id), { id: randomUUID(), kind, request, caller }),
    );
    if (answer === TIMED_OUT)
      throw new CubewrightError('TIMEOUT', `Instance ${id} has not answered after ${settings.waitSeconds} s`);
    return (kind === 'grid' ? unpackGrid(answer.reply as PackedGrid) : answer.reply) as InstanceReply<Kind>;
  }

  /** Resolves once the change is committed. It goes past the queues, and its commit stores it as an operation. */
  async change<Kind extends InstanceRequestKind>(
    id: string,
    kind: Kind,
    request: InstanceRequest<Kind>,
    caller: Caller,
    { requestKey = null }: Pick<StartOptions, 'requestKey'> = {},
  ): Promise<StoredOperation> {
    const { router, settings, store, log } = this.context;
    const instance = instanceId(id);
    const askedAt = Date.now();
    const call = { id: randomUUID(), kind, request, caller, requestKey, askedAt, isFirstSending: true };
    const answer = await within(settings.waitSeconds * 1000, router.call(instance, call));
    if (answer === TIMED_OUT) {
      // The job asks again under the same ID, so it learns the outcome even if this process ends.
      await this.enqueue(instance, call);
      throw new OperationTimeout(call.id, settings.waitSeconds);
    }
    const operation = succeeded(instance, call, answer, new Date(askedAt));
    // A repeat makes no commit, and messages are only complete after one.
    if (answer.revision === undefined || answer.messages.length > 0)
      await store.operations.record(operation).catch((error) => log.outage('DATABASE', error));
    return operation;
  }

  /** Runs a request as a queued job. */
  async start<Kind extends InstanceRequestKind>(
    id: string,
    kind: Kind,
    request: InstanceRequest<Kind>,
    caller: Caller,
    { wait, requestKey = null, operationId = randomUUID() }: StartOptions,
  ): Promise<StoredOperation> {
    const { instance } = await this.context.placement.currentHolder(instanceId(id));
    await this.enqueue(instance, { id: operationId, kind, request, caller, requestKey });
    return this.follow(operationId, wait);
  }

  /** `idleMinutes` is 0 for never, and -1 for the workers' setting. */
  async load(
    id: string,
    caller: Caller,
    { idleMinutes = -1, wait }: { idleMinutes?: number; wait: boolean },
  ): Promise<StoredOperation> {
    if (idleMinutes < 0 && idleMinutes !== -1) {
      throw new CubewrightError(
        'INVALID_ARGUMENT',
        `idleMinutes is ${idleMinutes}; use 0 for never, or -1 for the default`,
      );
    }
    const instance = instanceId(id);
    const holder = await this.context.placement.claim({ instance, user: caller.user, idleMinutes, purpose: 'load' });
    // The job goes to this lease even if the load has failed by then, as that is how it learns why.
    const call: Call = { id: randomUUID(), kind: 'load', request: holder, caller };
    await throughOutage(() => this.enqueue(instance, call, holder.worker));
    return wait ? this.operations.wait(call.id) : this.operations.get(call.id);
  }

  /** Waits for queued work. An instance that is not loaded stays so, and is no longer loaded on demand. */
  async unload(id: string): Promise<void> {
    const { store, settings } = this.context;
    const instance = (await store.instances.get(id)).id;
    const finishAndRelease = async (): Promise<void> => {
      for (const { id, parent, kind } of await store.jobs.open(instance)) {
        if (parent === null && kind !== 'sweep')
          await this.operations.until(id, ({ endedAt }) => !!endedAt, settings.operationSeconds * 1000);
      }
      await store.leases.stopReloading(instance);
      const lease = await store.leases.find(instance);
      if (lease) await this.release(lease);
    };
    if ((await within(settings.waitSeconds * 1000, finishAndRelease())) !== TIMED_OUT) return;
    throw new CubewrightError('TIMEOUT', `Instance ${instance} is still busy, and is unloaded once its work has ended`);
  }

  /** Frees a slot once it has answered the calls that it has. */
  async release(holder: Pick<StoredLease, 'instance' | 'fence' | 'worker'>): Promise<void> {
    const { exchange, placement } = this.context;
    const { type } = await exchange.send(holder, { id: randomUUID(), kind: 'unload', request: null, caller: NOBODY });
    placement.forget(holder);
    if (type === 'unreachable')
      throw new CubewrightError('SERVER_LOST', `The server of ${holder.instance} does not answer`);
  }

  /** Fails the instance's running and queued operations, and frees its slot, even if its worker does not answer. */
  async terminate(id: string): Promise<void> {
    const { store, exchange, placement, events } = this.context;
    const instance = (await store.instances.get(id)).id;
    if (!(await store.leases.find(instance))) throw notLoaded(instance);
    await store.leases.stopReloading(instance);
    await this.operations.announce(await store.jobs.failOpen(instance, terminated(instance)));
    const lease = await store.leases.find(instance);
    if (!lease) return;
    await store.leases.update(lease, { state: 'TERMINATING' });
    await within(2000, exchange.send(lease, { id: randomUUID(), kind: 'terminate', request: null, caller: NOBODY }));
    if (await store.leases.release(lease)) events.announceInstance({ instance, kind: 'UNLOADED' });
    placement.forget(lease);
  }

  async status(id: string): Promise<InstanceStatus> {
    return (await this.statuses()).get(id.toUpperCase()) ?? 'NOT_LOADED';
  }

  /** Of the loaded instances. */
  async statuses(): Promise<Map<string, InstanceStatus>> {
    const { store, settings } = this.context;
    const [leases, workers] = await Promise.all([store.leases.list(), store.workers.list()]);
    const silence = new Map(workers.map(({ id, silentSeconds }) => [id, silentSeconds]));
    return new Map(leases.map((lease) => [lease.instance, stateOf(lease.state, silence.get(lease.worker), settings)]));
  }

  /** Resolves once it is listening. */
  async watch(id: string): Promise<AsyncIterableIterator<InstanceEvent>> {
    const instance = instanceId(id);
    const missed: InstanceEvent = { instance, kind: 'MISSED', revision: null, user: null, operationId: null };
    const feed = new Feed<InstanceEvent>();
    feed.onEnd = await this.context.events.on('instance', instance, (event = missed) => {
      if (feed.backlog >= MOST_UNREAD_EVENTS) {
        feed.clear();
        feed.push(missed);
      }
      feed.push(event);
    });
    return feed;
  }

  private async enqueue(
    instance: string,
    { id, kind, request, caller, requestKey }: Call,
    worker?: string,
  ): Promise<void> {
    const job: QueuedCall = { request, caller, requestKey };
    await this.operations.enqueue(
      await this.context.store.operations.create({ id, kind, instance, user: caller.user, job, worker }),
    );
  }

  /** Even without `wait`, it lets the job reach the instance, so that the caller's next request does not overtake it. */
  private follow(id: string, wait: boolean): Promise<StoredOperation> {
    if (wait) return this.operations.wait(id);
    return this.operations.until(id, ({ stage, endedAt }) => stage !== null || endedAt !== null, 2000);
  }
}

function succeeded(
  instance: string,
  { id, kind, caller }: Call,
  { reply, messages }: Reply,
  createdAt: Date,
): StoredOperation {
  return {
    ...{ id, kind, instance, user: caller.user, result: reply, messages, createdAt, endedAt: new Date() },
    ...{ status: 'SUCCEEDED', progress: 1, attempts: 1, delivery: 0, cancelling: false },
    ...{ stage: null, failure: null, parent: null, job: null, worker: null },
  };
}
