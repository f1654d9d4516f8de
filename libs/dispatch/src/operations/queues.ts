import { FlowProducer, Queue, Worker } from 'bullmq';
import type { BackendFactory, ConnectionOptions, FlowJob, Processor } from 'bullmq';
import type { Redis } from 'ioredis';
import pg from 'pg';
import { connectToRedis, RECONNECTING } from '../bus/redis-bus.js';
import { TIMED_OUT, within } from '../process/repeat.js';
import type { Settings } from '../process/settings.js';
import { openQueuePool, postgresBackend } from './queue-pool.js';

export const BATCH_QUEUE = 'batch';
export const SCHEDULE_QUEUE = 'schedule';
export const SWEEP_QUEUE = 'sweep';
export const workerQueue = (worker: string): string => `worker-${worker}`;

/** Outcomes are kept with the operations, so BullMQ need keep nothing. */
export const KEEP_NOTHING = { removeOnComplete: true, removeOnFail: true };

/** A listener for each of a worker's four queues, and two for statements. */
const CONNECTIONS = 6;

/**
 * BullMQ on either back end, on a fixed number of connections however many queues there are. Its events are not used:
 * on PostgreSQL it loses some.
 */
export class Queues {
  private readonly queues = new Map<string, Queue>();
  private readonly consumers: Pick<Worker, 'close'>[] = [];
  private flows: FlowProducer | undefined;
  private readonly factory: BackendFactory | undefined;

  private constructor(
    private readonly connection: pg.Pool | Redis,
    private readonly settings: Settings,
    private readonly namespace: string,
    private readonly onError: (error: unknown) => void,
  ) {
    // The classes are typed by back end; what is used of them here is the same for both.
    this.factory = settings.redisUrl ? undefined : (postgresBackend as unknown as BackendFactory);
  }

  static async open(settings: Settings, namespace: string, onError: (error: unknown) => void): Promise<Queues> {
    if (settings.redisUrl) {
      const redis = connectToRedis(settings.redisUrl).on('error', onError);
      await redis.connect();
      return new Queues(redis, settings, namespace, onError);
    }
    const pool = await openQueuePool(settings.databaseUrl, settings.app === 'worker' ? CONNECTIONS : 2, onError);
    return new Queues(pool, settings, namespace, onError);
  }

  /** Whether the work was done in good time. What is not is made up for later, from the database. */
  async use(name: string, work: (queue: Queue) => Promise<unknown>): Promise<boolean> {
    const queue = this.queues.get(name) ?? this.create(name);
    try {
      return (await within(5000, work(queue))) !== TIMED_OUT;
    } catch (error) {
      this.onError(error);
      // A queue tries only once to set itself up.
      this.drop(name);
      return false;
    }
  }

  /** Adds a job with those that it waits for. As with `use`, what fails here is made up for later. */
  async addFlow(flow: FlowJob): Promise<void> {
    this.flows ??= new FlowProducer(this.sharedOptions(), this.factory as undefined).on('error', this.onError);
    const { flows } = this;
    try {
      await within(5000, flows.add(flow));
    } catch (error) {
      this.onError(error);
      this.flows = undefined;
      flows.close().catch(this.onError);
    }
  }

  /** Removes what a worker that is gone has left. */
  async remove(name: string): Promise<void> {
    await this.use(name, (queue) => queue.obliterate({ force: true }));
    this.drop(name);
  }

  /** Drops what BullMQ would keep for ever. `workers` lists those that are registered. */
  async prune(workers: () => Promise<{ id: string }[]>): Promise<void> {
    // Its own trimming goes by a count that all queues share, and may never come round to one of them.
    if (this.connection instanceof pg.Pool) await this.connection.query('DELETE FROM event');
    // A job can be added for a worker just after its queue was removed, and Redis may be away at the time.
    const names = await this.workerQueues();
    const needed = new Set((await workers()).map(({ id }) => workerQueue(id)));
    for (const name of names) if (!needed.has(name)) await this.remove(name);
  }

  /** Removing a queue begins with pausing it. If that was all, a worker that comes back would never get a job. */
  async keepOpen(name: string): Promise<void> {
    await this.use(name, async (queue) => (await queue.isPaused()) && queue.resume());
  }

  consume<Data>(name: string, concurrency: number, processor: Processor<Data>): Worker<Data> {
    const { redisUrl, leaseSeconds } = this.settings;
    const options = {
      ...this.sharedOptions(),
      // A worker needs connections of its own, on which commands wait for Redis to come back.
      ...(redisUrl && { connection: { ...RECONNECTING, url: redisUrl, maxRetriesPerRequest: null } }),
      concurrency,
      // A job that was taken but never begun is freed only by these. One that is delivered twice still runs once.
      lockDuration: Math.round(leaseSeconds * 2000),
      stalledInterval: Math.round(leaseSeconds * 1000),
      runRetryDelay: 500,
      drainDelay: 2,
    };
    const consumer = new Worker<Data>(name, processor, options, this.factory as undefined).on('error', this.onError);
    this.consumers.push(consumer);
    return consumer;
  }

  async close(): Promise<void> {
    // A worker that outlived its pool would retry without a pause.
    const all = [...this.consumers, ...this.queues.values(), this.flows];
    await within(1000, Promise.allSettled(all.map(async (part) => part?.close())));
    if (this.connection instanceof pg.Pool) await within(1000, this.connection.end());
    else this.connection.disconnect();
  }

  private async workerQueues(): Promise<Set<string>> {
    if (this.connection instanceof pg.Pool) {
      const sql = 'SELECT queue FROM meta WHERE queue LIKE $1 UNION SELECT queue FROM job WHERE queue LIKE $1';
      const { rows } = await this.connection.query<{ queue: string }>(sql, [workerQueue('%')]);
      return new Set(rows.map(({ queue }) => queue));
    }
    const match = `${this.sharedOptions().prefix}:${workerQueue('*')}`;
    const pages: string[][] = await this.connection.scanStream({ match, count: 1000 }).toArray();
    return new Set(pages.flat().map((key) => key.split(':')[2]));
  }

  private sharedOptions(): { connection: ConnectionOptions; prefix?: string } {
    const connection = this.connection as ConnectionOptions;
    return this.settings.redisUrl ? { connection, prefix: `cubewright:${this.namespace}` } : { connection };
  }

  private create(name: string): Queue {
    // Workers come and go, and most processes are not told.
    if (this.queues.size >= 100) this.drop([...this.queues.keys()][0]);
    const options = { ...this.sharedOptions(), streams: { events: { maxLen: 100 } } };
    const queue = new Queue(name, options, this.factory as undefined).on('error', this.onError);
    this.queues.set(name, queue);
    return queue;
  }

  private drop(name: string): void {
    void this.queues.get(name)?.close().catch(this.onError);
    this.queues.delete(name);
  }
}
