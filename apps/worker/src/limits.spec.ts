import pg from 'pg';
import { until } from '#testing';
import { ENDLESS, Pool } from './testing/use-pool.js';

describe('a worker with tight limits', () => {
  const pool = new Pool({
    env: {
      CUBEWRIGHT_OPERATION_SECONDS: '8',
      CUBEWRIGHT_WAIT_SECONDS: '6',
      CUBEWRIGHT_IDLE_MINUTES: '0.02',
      CUBEWRIGHT_STORED_CELLS: '1000',
    },
  });
  /** On a busy machine, a load may take longer than a caller waits here. */
  const load = async (id: string): Promise<{ status: string; failure: object }> =>
    pool.ended((await pool.stack.query(`mutation { loadInstance(id: "${id}", wait: false) { id } }`)).loadInstance.id);

  test('unloads an idle instance, and loads it again with its entries when it is needed', async () => {
    const id = await pool.create();
    await load(id);
    const edit = await pool.set(id, 'UNITS', 7, { PRODUCTS: 'Tea' });
    expect((await pool.operation(edit.id)).status).toBe('SUCCEEDED');
    await until(async () => (await pool.status(id)) === 'NOT_LOADED');
    expect(await until(() => pool.sales(id))).toBe(90);
  });

  test('lets the caller go with the operation, ends the runaway edit, and keeps nothing of it', async () => {
    const id = await pool.create();
    await load(id);
    const timeout = await pool.set(id, 'PASSES', ENDLESS).catch((error) => error);
    expect(timeout.code).toBe('TIMEOUT');
    expect(await pool.ended(timeout.extensions.operationId)).toMatchObject({
      status: 'FAILED',
      failure: { code: 'LIMIT_EXCEEDED', message: expect.stringContaining('CUBEWRIGHT_OPERATION_SECONDS') },
    });
    expect(await until(() => pool.sales(id))).toBe(30);
  });

  test('says why a load failed, frees the slot, and does not load it on demand', async () => {
    const push = (count: number): Promise<string> =>
      pool.stack.push({
        'model.yaml':
          'format: 1\nname: BIG\ndimensions: { D: {} }\ncubes: { SALES: { dimensions: [D] } }\n' +
          'collections: { IN: { record: R, cubes: [SALES] } }\nrecords: { R: { file: r.csv } }\n',
        'r.csv': `D,SALES\n${Array.from({ length: count }, (_, i) => `M${i},1\n`).join('')}`,
      });
    await expect(push(2000)).rejects.toThrow("To raise a limit, change the server's settings");
    await push(1);
    const client = new pg.Client(pool.stack.databaseUrl);
    await client.connect();
    await client
      .query(`INSERT INTO records_big.r (d, sales) SELECT 'N' || i, 1 FROM generate_series(1, 2000) i`)
      .finally(() => client.end());
    const id = await pool.create('BIG');
    expect(await load(id)).toMatchObject({ status: 'FAILED', failure: { code: 'LIMIT_EXCEEDED' } });
    expect(await pool.status(id)).toBe('NOT_LOADED');
    await expect(pool.sales(id)).rejects.toMatchObject({
      code: 'NOT_LOADED',
      message: expect.stringContaining('load it first'),
    });
  });
});
