import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { openStore, type Store } from '#store';
import { CubewrightError } from '#types';
import { BatchJobs } from './batch/batch-jobs.js';
import { Schedules } from './batch/schedules.js';
import { Sweeps } from './batch/sweeps.js';
import type { Bus, BusOptions } from './bus/bus.js';
import { Events } from './bus/events.js';
import { PostgresBus } from './bus/postgres-bus.js';
import { RedisBus } from './bus/redis-bus.js';
import { Exchange } from './calls/exchange.js';
import { Placement } from './calls/placement.js';
import { Router } from './calls/router.js';
import type { Context } from './context.js';
import { Instances } from './instances/instances.js';
import { Servers } from './instances/servers.js';
import { Operations } from './operations/operations.js';
import { Queues } from './operations/queues.js';
import { Log } from './process/log.js';
import { repeat, within } from './process/repeat.js';
import type { Settings } from './process/settings.js';
import { heartbeatMs, Reaper } from './upkeep/reaper.js';

/** A process's way to the store, the workers and their queues. */
export class Dispatcher {
  readonly settings: Settings;
  readonly store: Store;
  readonly log: Log;
  readonly operations: Operations;
  readonly instances: Instances;
  readonly servers: Servers;
  readonly batch: BatchJobs;
  readonly schedules: Schedules;
  readonly sweeps: Sweeps;
  /** This and `context` are for workers. */
  readonly reaper: Reaper;
  private readonly stopUpkeep: () => void;

  private constructor(readonly context: Context) {
    ({ settings: this.settings, store: this.store, log: this.log } = context);
    this.operations = new Operations(context);
    this.instances = new Instances(context, this.operations);
    this.servers = new Servers(context);
    this.batch = new BatchJobs(context, this.operations);
    this.schedules = new Schedules(context, this.batch);
    this.sweeps = new Sweeps(context, this.operations, this.instances);
    this.reaper = new Reaper(context);
    const upkeep = async (): Promise<void> => {
      await this.reaper.look();
      await this.log.readFences();
      await this.log.flush();
    };
    this.stopUpkeep = repeat(heartbeatMs(this.settings), upkeep, (error) => this.log.outage('DATABASE', error));
  }

  static async open(settings: Settings): Promise<Dispatcher> {
    const store = await openStore(settings.databaseUrl).catch(unusable('DATABASE_URL'));
    const { rows } = await store.pool.query<{ id: string }>('SELECT id FROM cubewright.deployment');
    const namespace = rows[0].id;
    const name = settings.app === 'worker' ? (settings.workerName ?? hostname().replace(/[^\w-]/g, '_')) : settings.app;
    const id = `${name}.${randomBytes(4).toString('hex')}`;
    const log = new Log(store, id, () => events.announce('fence'));
    const onError = (error: unknown): void => log.outage('QUEUE', error);

    const options: Omit<BusOptions, 'url'> = { namespace, onError, onReconnect: () => events.missed() };
    const bus: Bus = settings.redisUrl
      ? await RedisBus.open({ ...options, url: settings.redisUrl }).catch(unusable('REDIS_URL'))
      : await PostgresBus.open({ ...options, url: settings.databaseUrl });
    const events: Events = new Events(bus);
    const queues = await Queues.open(settings, namespace, onError);
    const exchange = new Exchange(bus, store, settings.leaseSeconds * 1000);
    const placement = new Placement(store, settings);
    const router = new Router(placement, exchange);

    await exchange.listen();
    await events.on('fence', '', () => void log.readFences().catch(() => undefined));
    await log.readFences();
    return new Dispatcher({ id, settings, store, log, bus, events, queues, placement, exchange, router });
  }

  async close(): Promise<void> {
    const { exchange, queues, bus, log, store } = this.context;
    this.stopUpkeep();
    exchange.stop();
    await within(2000, Promise.allSettled([queues.close(), bus.close(), log.flush().then(() => store.close())]));
  }
}

function unusable(variable: string): (error: NodeJS.ErrnoException) => never {
  return ({ message, code }) => {
    throw new CubewrightError('SERVER_LOST', `Cannot use the server of ${variable}: ${message || code}`);
  };
}
