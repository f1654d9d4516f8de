import pg from 'pg';
import { until, type Answer } from '#testing';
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
  const load = async (id: string, idleMinutes = -1, token?: string): Promise<Answer> => {
    const mutation = `mutation { loadInstance(id: "${id}", idleMinutes: ${idleMinutes}, wait: false) { id } }`;
    const { loadInstance } = await pool.stack.query(mutation, {}, token);
    return { ...loadInstance, ...(await pool.ended(loadInstance.id)) };
  };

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

  test('tells only an administrator what needs too many cells, frees the slot, and does not load on demand', async () => {
    const push = (count: number): Promise<string> =>
      pool.stack.push({
        'model.yaml':
          'format: 1\nname: BIG\ndimensions: { D: {} }\ncubes: { SALES: { dimensions: [D] } }\n' +
          'collections: { IN: { record: R, cubes: [SALES] } }\nrecords: { R: { file: r.csv, mode: readable } }\n',
        'r.csv': `D,SALES\n${Array.from({ length: count }, (_, i) => `M${i},1\n`).join('')}`,
      });
    await expect(push(2000)).rejects.toThrow("To raise a limit, change the server's settings");
    await push(1);
    const [running, id] = [await pool.create('BIG'), await pool.create('BIG')];
    const { createToken } = await pool.stack.admin(`mutation { createUser(name: "ann", password: "ann") { name }
      running: grant(user: "ann", instance: "${running}", access: WRITE) { name }
      other: grant(user: "ann", instance: "${id}", access: WRITE) { name }
      createToken(user: "ann", name: "test") { token } }`);
    const ask = (request: string): Promise<Answer> => pool.stack.query(request, {}, createToken.token);
    await load(running, 0);
    const client = new pg.Client(pool.stack.databaseUrl);
    await client.connect();
    await client
      .query(`INSERT INTO records_big.r (d, sales) SELECT 'N' || i, 1 FROM generate_series(1, 2000) i`)
      .finally(() => client.end());

    // A failure reaches its user in two ways: as an error, and in its operation.
    const code = 'LIMIT_EXCEEDED';
    const masked = { code, message: 'This needs more cells than the limit storedCells allows. Ask an administrator.' };
    await expect(ask(`mutation { recalculate(instance: "${running}") { id } }`)).rejects.toMatchObject(masked);
    const failed = await load(id, -1, createToken.token);
    expect(failed).toMatchObject({ status: 'FAILED', failure: { code, message: expect.stringContaining('SALES') } });
    const { operation } = await ask(`{ operation(id: "${failed.id}") { failure { code message } } }`);
    expect(operation.failure).toEqual(masked);
    expect(await pool.status(id)).toBe('NOT_LOADED');
    await expect(pool.sales(id)).rejects.toMatchObject({
      code: 'NOT_LOADED',
      message: expect.stringContaining('load it first'),
    });
  });
});
