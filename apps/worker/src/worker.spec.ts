import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BACKENDS, until, type Answer } from '#testing';
import { Pool } from './testing/use-pool.js';

describe.each(BACKENDS)('a worker on %s', (backend) => {
  const pool = new Pool({ backend, env: { CUBEWRIGHT_SLOTS: '2', CUBEWRIGHT_DRAIN_SECONDS: '5' } });
  const submit = async (job: object): Promise<string> =>
    (await pool.stack.query('mutation ($job: BatchStepsInput!) { submitBatchJob(job: $job) { id } }', { job }))
      .submitBatchJob.id;
  const runs = async (id: string): Promise<Answer[]> =>
    (await pool.stack.query(`{ batchJob(id: "${id}") { runs { attempts operation { status stage } } } }`)).batchJob
      .runs;
  const recalculateLater = async (id: string): Promise<string> =>
    (await pool.stack.query(`mutation { recalculate(instance: "${id}", wait: false) { id } }`)).recalculate.id;

  test('gives an instance one slot, and refuses a load when none is free', async () => {
    const [first, second, third] = [await pool.create(), await pool.create(), await pool.create()];
    const attempts = await Promise.allSettled([pool.load(first), pool.load(first), pool.load(first)]);
    expect(attempts.map((attempt) => (attempt.status === 'rejected' ? attempt.reason.code : 'loaded')).sort()).toEqual([
      'ALREADY_LOADED',
      'ALREADY_LOADED',
      'loaded',
    ]);
    await pool.load(second);
    await expect(pool.load(third)).rejects.toMatchObject({ code: 'NO_SERVER_AVAILABLE' });
    await expect(pool.sales(third)).rejects.toMatchObject({ code: 'NOT_LOADED' });
    await pool.stack.query(`mutation { unloadInstance(id: "${first}") { id } }`);
    await expect(pool.sales(first)).rejects.toMatchObject({ code: 'NOT_LOADED' });
    expect(await pool.sales(await pool.load(third))).toBe(30);
  });

  test('terminates a runaway rule with its queued work, and spares the other instance', async () => {
    const [runaway, other] = [await pool.loaded(), await pool.loaded()];
    const { failure } = await pool.occupy(runaway);
    const queued = await recalculateLater(runaway);
    expect(await pool.sales(other)).toBe(30);
    expect(await pool.terminate(runaway)).toEqual({ terminateInstance: { status: 'NOT_LOADED' } });
    expect(await failure).toMatchObject({ code: 'TERMINATED' });
    expect(await pool.operation(queued)).toMatchObject({ status: 'FAILED', failure: { code: 'TERMINATED' } });
    await expect(pool.sales(runaway)).rejects.toMatchObject({ code: 'NOT_LOADED' });
    expect(await pool.sales(await pool.load(runaway))).toBe(30);
  });

  test('carries a request and a reply of megabytes', async () => {
    const id = await pool.loaded();
    const cells = Array.from({ length: 20_000 }, (_, i) => ({ cube: 'UNITS', at: { PRODUCTS: `Thé ${i}` }, value: i }));
    await pool.stack.query(
      `mutation ($cells: [CellEntry!]!) { setData(instance: "${id}", cells: $cells, createMembers: true) { id } }`,
      { cells },
    );
    const read = await pool.stack.query(
      `query ($cells: [CellRef!]!) { cells(instance: "${id}", cells: $cells) { value } }`,
      {
        cells: cells.map(({ at }) => ({ cube: 'SALES', at })),
      },
    );
    expect(read.cells).toEqual(cells.map(({ value }) => ({ value: value * 10 })));
  });

  test('runs a batch job from the command line, and leaves each instance as loaded as it was', async () => {
    const [loaded, unloaded] = [await pool.loaded(), await pool.create()];
    writeFileSync(join(pool.stack.folder, 'rows.csv'), 'PRODUCTS,UNITS\nTea,5\n');
    const steps = ['--rows', 'rows.csv', '--into', 'UNITS_IN', '--export', 'REPORT', '--out', 'out'];
    expect(await pool.stack.cli('batch', 'run', loaded, unloaded, ...steps)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`${unloaded}  SUCCEEDED  out/${unloaded}.csv`),
    });
    for (const id of [loaded, unloaded])
      expect(readFileSync(join(pool.stack.folder, `out/${id}.csv`), 'utf8')).toContain('Tea,50');
    expect([await pool.status(loaded), await pool.status(unloaded)]).toEqual(['IDLE', 'NOT_LOADED']);
    await expect(pool.sales(unloaded)).rejects.toMatchObject({ code: 'NOT_LOADED' });
    expect(await pool.sales(await pool.load(unloaded))).toBe(70);
  });

  test('does not retry a refusal, and still unloads', async () => {
    const id = await pool.create();
    const job = await submit({ instances: [id], export: { collection: 'NONE', format: 'CSV' } });
    expect(await pool.ended(job)).toMatchObject({ status: 'FAILED', failure: { code: 'NOT_FOUND' } });
    expect(await runs(job)).toMatchObject([{ attempts: 1 }]);
    expect(await pool.status(id)).toBe('NOT_LOADED');
    expect(await pool.stack.cli('batch', 'status', job)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`${id}  FAILED`),
    });
  });

  test('retries a run that finds no slot, as often as it was told to', async () => {
    const [first, , waiting] = [await pool.loaded(), await pool.loaded(), await pool.create()];
    const hasty = await submit({ instances: [waiting], retries: 1 });
    expect(await pool.ended(hasty)).toMatchObject({ status: 'FAILED', failure: { code: 'NO_SERVER_AVAILABLE' } });
    expect(await runs(hasty)).toMatchObject([{ attempts: 2 }]);

    const patient = await submit({ instances: [waiting], retries: 10 });
    await until(async () => (await runs(patient))[0].operation.stage === 'waiting to try again');
    await pool.terminate(first);
    expect(await pool.ended(patient)).toMatchObject({ status: 'SUCCEEDED', progress: 1 });
  });

  test('cancels the runs that wait, and keeps those that have ended', async () => {
    const [first, , waiting] = [await pool.loaded(), await pool.loaded(), await pool.create()];
    const job = await submit({ instances: [first, waiting], retries: 10 });
    await until(async () => (await pool.operation(job)).stage === '1 of 2 instances');
    expect((await pool.stack.cli('batch', 'cancel', job)).status).toBe(0);
    expect((await pool.ended(job)).status).toBe('CANCELLED');
    expect((await runs(job)).map(({ operation }) => operation.status).sort()).toEqual(['CANCELLED', 'SUCCEEDED']);
  });

  test('runs a schedule again and again, also after Redis has lost it', async () => {
    const id = await pool.loaded();
    const count = async (): Promise<number> => {
      const { batchJobs } = await pool.stack.query('{ batchJobs { id operation { status } } }');
      return batchJobs.filter((job: Answer) => job.id.includes('OFTEN') && job.operation.status === 'SUCCEEDED').length;
    };
    expect((await pool.stack.cli('batch', 'schedule', 'OFTEN', '* * * * * *', id)).status).toBe(0);
    await until(count);
    await pool.stack.redis?.restart();
    const before = await count();
    await until(async () => (await count()) >= before + 2);
    await pool.stack.query('mutation { deleteSchedule(name: "OFTEN") }');
    expect(await pool.stack.query('{ schedules { name } }')).toEqual({ schedules: [] });
  });

  test.each([
    ['6', 'UTC', 'five fields'],
    ['61 * * * *', 'UTC', 'not a cron pattern'],
    ['0 6 * * *', 'Mars/Olympus', 'not a time zone'],
  ])('refuses the schedule "%s" in %s', async (cron, zone, text) => {
    const job = `{ instances: ["${await pool.create()}"] }`;
    await expect(
      pool.stack.query(
        `mutation { saveSchedule(name: "S", cron: "${cron}", timeZone: "${zone}", job: ${job}) { name } }`,
      ),
    ).rejects.toMatchObject({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(text) });
  });

  test("follows an instance's log fence without a restart", async () => {
    const [traced, quiet] = [await pool.loaded(), await pool.loaded()];
    const logged = async (id: string): Promise<number> =>
      (await pool.stack.admin(`{ logs(instance: "${id}", code: "CELL_ENTERED") { id } }`)).logs.length;
    await pool.stack.admin(`mutation { setLogFence(level: 5, instance: "${traced}") }`);
    await until(async () => {
      for (const id of [quiet, traced]) await pool.set(id, 'UNITS', Math.random(), { PRODUCTS: 'Tea' });
      return logged(traced);
    });
    expect(await logged(quiet)).toBe(0);
    expect(pool.stack.output).toMatch(
      new RegExp(`^{"level":5,"time":".+","instance":"${traced}".+"code":"CELL_ENTERED"`, 'm'),
    );
  });

  test('answers for its health and its metrics', async () => {
    await pool.loaded();
    const [, url] = [...pool.stack.output.matchAll(/health is at (\S+)\/health/g)].at(-1) as string[];
    expect((await fetch(`${url}/health`)).status).toBe(200);
    for (const metric of [/^process_resident_memory_bytes \d/m, /^cubewright_worker_instances 1$/m]) {
      expect(await (await fetch(`${url}/metrics`)).text()).toMatch(metric);
    }
  });

  test("finishes a killed worker's queued work on the next one", async () => {
    const id = await pool.loaded();
    const [pid] = pool.stack.pids('worker');
    process.kill(pid, 'SIGSTOP');
    const jobs = [await recalculateLater(id), await submit({ instances: [id], retries: 0 })];
    process.kill(pid, 'SIGKILL');
    for (const job of jobs) expect((await pool.ended(job)).status).toBe('SUCCEEDED');
    const { takeMessages } = await pool.stack.query(`mutation { takeMessages(instance: "${id}") { code } }`);
    expect(takeMessages).toContainEqual({ code: 'SERVER_LOST' });
  });
});
