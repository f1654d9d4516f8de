import { startPostgres, type TestPostgres } from '#testing';
import type { RecordLayout } from '#types';
import { openStore, type Store } from '../open-store.js';
import { SampleType } from './sample-type.js';

/** One PostgreSQL server for the tests of a file. */
export function useStore() {
  let samples: SampleType[] = [];
  const context = {
    database: undefined as unknown as TestPostgres,
    store: undefined as unknown as Store,
    sample(layout?: RecordLayout): SampleType {
      samples.push(new SampleType(context.store, context.database.url, layout));
      return samples.at(-1)!;
    },
    async sql(text: string): Promise<unknown[][]> {
      return (await context.store.pool.query({ text, rowMode: 'array' })).rows;
    },
  };
  beforeAll(async () => {
    context.database = await startPostgres();
    context.store = await openStore(context.database.url);
  }, 120_000);
  afterEach(async () => {
    await Promise.all(samples.map((sample) => sample.close()));
    samples = [];
  });
  afterAll(async () => {
    await context.store?.close();
    await context.database?.stop();
  });
  return context;
}
