import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import pg from 'pg';
import { BACKENDS, startPostgres, startRedis, until, type TestRedis } from '#testing';
import { readSettings } from '../process/settings.js';
import { KEEP_NOTHING, Queues, workerQueue } from './queues.js';

describe.each(BACKENDS)('the queues on %s', (backend) => {
  let server: TestRedis;
  let queues: Queues;
  let errors = 0;

  async function sql(text: string, url = server.url): Promise<string[]> {
    const client = new pg.Client(url);
    await client.connect();
    return (await client.query({ text, rowMode: 'array' }).finally(() => client.end())).rows.flat();
  }

  /** All that the back end holds, by queue. */
  async function stored(): Promise<string[]> {
    if (backend === 'postgres')
      return sql(
        ['job', 'meta', 'event'].map((table) => `SELECT queue FROM bullmq.${table}`).join(' UNION ALL '),
        url(),
      );
    const redis = new Redis(server.url);
    return (await redis.keys('*').finally(() => redis.disconnect())).map((key) => key.split(':')[2]);
  }

  // A URL's own options replace those that a pool is given.
  const url = (): string => server.url.replace(/postgres$/, 'queues?options=-c%20work_mem%3D8MB');
  const add = (name: string): Promise<boolean> => queues.use(name, (queue) => queue.add('job', {}, KEEP_NOTHING));

  beforeAll(async () => {
    server = await (backend === 'redis' ? startRedis() : startPostgres());
    if (backend === 'postgres') await sql('CREATE DATABASE queues');
    const servers = backend === 'redis' ? { REDIS_URL: server.url } : { DATABASE_URL: url() };
    const env = { DATABASE_URL: 'postgres://unused', CUBEWRIGHT_LEASE_SECONDS: '1', ...servers };
    queues = await Queues.open(readSettings('worker', env), 'ours', () => errors++);
  }, 120_000);
  afterAll(async () => {
    await queues.close();
    await server.stop();
  });

  test('keep nothing of a worker that is gone, and the jobs of one that is not', async () => {
    for (const worker of ['gone.1', 'here.1']) await add(workerQueue(worker));
    expect(await stored()).toContain('worker-gone.1');
    await queues.prune(async () => [{ id: 'here.1' }]);
    expect(await stored()).not.toContain('worker-gone.1');
    let waiting = 0;
    await queues.use('worker-here.1', async (queue) => (waiting = await queue.getWaitingCount()));
    expect(waiting).toBe(1);
  });

  test('keep no more after many jobs than after one, also in a queue that was left paused', async () => {
    let done = 0;
    await queues.use('busy', (queue) => queue.pause());
    const consumer = queues.consume('busy', 5, async () => undefined).on('completed', () => done++);
    await queues.keepOpen('busy');
    const sizeAfter = async (jobs: number): Promise<number> => {
      for (let i = done; i < jobs; i++) await add('busy');
      await until(() => done === jobs);
      await queues.prune(async () => []);
      return (await stored()).filter((name) => name === 'busy').length;
    };
    const first = await sizeAfter(1);
    // BullMQ's few markers come and go.
    expect(await sizeAfter(40)).toBeLessThan(first + 4);
    await consumer.close();
  });

  test('give a job to another worker if the one that took it never began it', async () => {
    const lost = queues.consume('stalls', 1, () => new Promise(() => undefined));
    const taken = new Promise((resolve) => lost.once('active', resolve));
    await add('stalls');
    await taken;
    await lost.close(true);
    let runs = 0;
    const next = queues.consume('stalls', 1, async () => runs++);
    // With BullMQ's own settings, this takes at least half a minute.
    await until(() => runs > 0, 25_000);
    await next.close();
    expect(runs).toBe(1);
  });

  if (backend !== 'postgres') return;

  async function refuseConnections() {
    await sql('ALTER DATABASE queues ALLOW_CONNECTIONS false');
    await sql(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = 'queues'`);
  }

  /** It is stopped if it spins, since no timer could then end the test. */
  function countedConsumer(from: Queues, name: string) {
    const counts = { runs: 0, failures: 0 };
    const consumer = from.consume(name, 1, async () => counts.runs++);
    consumer.on('error', () => ++counts.failures === 1000 && void consumer.close(true));
    return { consumer, counts };
  }

  test('go on after a worker or a queue has begun while the database refused connections', async () => {
    await refuseConnections();
    const { consumer, counts } = countedConsumer(queues, 'early');
    expect(await add('early')).toBe(false);
    await until(() => counts.failures > 0);
    await sql('ALTER DATABASE queues ALLOW_CONNECTIONS true');
    expect(counts.failures).toBeLessThan(1000);
    await until(() => add('early'));
    await until(() => counts.runs > 0);
    await consumer.close();
  });

  test('stop their workers when they are closed', async () => {
    const others = await Queues.open(readSettings('worker', { DATABASE_URL: url() }), 'ours', () => undefined);
    const { consumer, counts } = countedConsumer(others, 'late');
    await others.close();
    expect(consumer.closing).toBeDefined();
    await consumer.closing;
    expect(counts.failures).toBeLessThan(1000);
  });

  test('pause between tries while the database refuses connections, and then go on', async () => {
    let runs = 0;
    // BullMQ's own pause is only for a worker that has found its queue empty, so this one is cut off during a job.
    const consumer = queues.consume('refused', 1, async () => {
      if (runs === 0) await refuseConnections();
      runs++;
    });
    await add('refused');
    await until(() => runs === 1);
    const [before, start] = [errors, performance.now()];
    await sleep(1500);
    const perSecond = ((errors - before) / (performance.now() - start)) * 1000;
    await sql('ALTER DATABASE queues ALLOW_CONNECTIONS true');
    await until(() => add('refused'));
    await until(() => runs >= 2);
    await consumer.close();
    expect(perSecond).toBeLessThan(15);
  });
});
