import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { BACKENDS, startPostgres, startRedis, until, type TestRedis } from '#testing';
import type { Bus } from './bus.js';
import { FrameJoiner, toFrames } from './frames.js';
import { PostgresBus } from './postgres-bus.js';
import { connectToRedis, RedisBus } from './redis-bus.js';

test('frames fit a NOTIFY and give back any text', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), fc.nat(4000), (text, times) => {
      const message = { text: `${text.repeat(times)}\ud800\0\n` };
      const joiner = new FrameJoiner();
      const frames = toFrames(message, Number.MAX_SAFE_INTEGER);
      expect(Math.max(...frames.map((frame) => Buffer.byteLength(frame)))).toBeLessThan(8000);
      expect(frames.map((frame) => joiner.add(frame)).at(-1)).toEqual(message);
    }),
    { seed: 1, numRuns: 30 },
  );
});

describe.each(BACKENDS)('the bus on %s', (backend) => {
  let server: TestRedis;
  let reconnections = 0;
  const buses: Bus[] = [];
  const open = async (namespace = 'ours'): Promise<Bus> => {
    const options = { url: server.url, namespace, onReconnect: () => reconnections++, onError: () => undefined };
    buses.push(await (backend === 'redis' ? RedisBus : PostgresBus).open(options));
    return buses[buses.length - 1];
  };
  const listen = async (namespace?: string): Promise<unknown[]> => {
    const heard: unknown[] = [];
    await (await open(namespace)).listen('topic', (message) => heard.push(message));
    return heard;
  };

  beforeAll(async () => (server = await (backend === 'redis' ? startRedis() : startPostgres())));
  afterEach(() => Promise.all(buses.splice(0).map((bus) => bus.close())));
  afterAll(() => server.stop());

  test('delivers small, equal and very large messages of several senders, each in order', async () => {
    const heard = (await listen()) as [number, string][];
    const texts = [
      'a',
      'a',
      // More than Redis holds for a subscriber, and then one that takes many frames even compressed.
      'x'.repeat(34_000_000),
      randomBytes(300_000).toString('hex'),
      '€\0\'"\\'.repeat(5000),
      ...Array.from({ length: 2000 }, (_, i) => `${i}`),
    ];
    for (const [sender, bus] of [await open(), await open()].entries())
      for (const text of texts) bus.publish('topic', [sender, text]);
    await until(() => heard.length === 2 * texts.length);
    for (const sender of [0, 1]) {
      const own = heard.filter(([from]) => from === sender);
      expect(own.every(([, text], i) => text === texts[i])).toBe(true);
    }
  });

  if (backend === 'redis')
    test('leaves a primary that has become a replica', async () => {
      const [client, primary] = [connectToRedis(server.url), await startRedis()];
      let connections = 0;
      await client.on('ready', () => connections++).connect();
      try {
        await client.replicaof('127.0.0.1', new URL(primary.url).port);
        await expect(client.set('a', 1)).rejects.toMatchObject({ message: expect.stringContaining('READONLY') });
        await until(() => connections === 2);
        await client.replicaof('NO', 'ONE');
      } finally {
        client.disconnect();
        await primary.stop();
      }
    });

  test('keeps deployments apart', async () => {
    const [ours, theirs] = [await listen(), await listen('theirs')];
    (await open()).publish('topic', 'first');
    await until(() => ours.length > 0);
    (await open('theirs')).publish('topic', 'second');
    await until(() => theirs.length > 0);
    expect(theirs).toEqual(['second']);
  });

  test('listens again after a restart, and says that it may have missed something', async () => {
    const [heard, sender] = [await listen(), await open()];
    await server.restart();
    await until(() => {
      sender.publish('topic', 'again');
      return heard.length > 0 && reconnections > 0;
    });
    expect(heard[0]).toBe('again');
  });
});
