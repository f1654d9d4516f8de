import { parse } from 'graphql';
import { DocumentCache } from './document-cache.js';

const padded = (length: number) => parse(`{ a } #${'x'.repeat(length)}`);

test('documents are weighed with their comments, and those in use stay', async () => {
  const [cache, busy] = [new DocumentCache(), padded(0)];
  await cache.set('busy', busy);
  for (let i = 0; i < 100; i++) {
    await cache.set(`${i}`, padded(16_000));
    expect(await cache.get('busy')).toBe(busy);
  }
  const kept = await Promise.all(Array.from({ length: 100 }, (_, i) => cache.get(`${i}`)));
  expect(kept.filter(Boolean)).toHaveLength(16);
});

test('a very long document pushes out no other', async () => {
  const cache = new DocumentCache();
  await cache.set('short', padded(0));
  await cache.set('long', padded(1_000_000));
  expect([await cache.get('short'), await cache.get('long')]).toEqual([expect.anything(), undefined]);
});
