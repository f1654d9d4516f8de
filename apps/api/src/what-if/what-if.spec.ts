import pg from 'pg';
import { BACKENDS, startStack, until, type Answer, type OwnStack } from '#testing';
import { budget, HIDDEN } from '../testing/budget.js';
import { addUser, http, outcome, stage } from '../testing/clients.js';

const JAN = { DEPARTMENTS: 'Sales', MONTHS: 'Jan' };
const FEB = { DEPARTMENTS: 'Sales', MONTHS: 'Feb' };

let stack: OwnStack;

/** Runs a field whose arguments are written in place. */
async function field(kind: string, name: string, given: object, selection: string, token?: string): Promise<Answer> {
  const written = JSON.stringify(given)
    .replace(/"(\w+)":/g, '$1:')
    .slice(1, -1);
  return (await stack.query(`${kind} { ${name}(${written}) { ${selection} } }`, {}, token))[name];
}
const change = (name: string, given: object, token?: string) => field('mutation', name, given, 'id', token);
const set = (instance: string, cube: string, at: object, value: number | null) =>
  change('setData', { instance, cells: [{ cube, at, value }], createMembers: true });
const values = async (instance: string, cube: string, ...addresses: object[]) =>
  (await field('query', 'cells', { instance, cells: addresses.map((at) => ({ cube, at })) }, 'value')).map(
    ({ value }: Answer) => value,
  );
const CHANGES =
  'next changes { revision user kind time undoes moreCells cells { cube at before { value } after { value } } }';
const history = (given: object, token?: string) => field('query', 'history', given, CHANGES, token);
const latest = async (instance: string) => (await history({ instance, limit: 1 })).changes[0];

const SWEEP = 'id operation { status progress } rows { inputs outputs { value error } }';
const sweep = (given: object, token?: string) => field('mutation', 'submitSweep', given, SWEEP, token);
const sweepNow = (id: string) => field('query', 'sweep', { id }, SWEEP);

const COUNTS = Array.from({ length: 96 }, (_, i) => i + 2);
const LONG_SWEEP = {
  instance: 'A',
  inputs: [{ cube: 'RATE', values: COUNTS }],
  outputs: [{ cube: 'LOADED', at: JAN }],
};

/** Starts a sweep, and runs `act` while a worker is held up half-way, with a part that it has claimed. */
async function halfWay(act: (id: string, database: pg.Client) => Promise<unknown>): Promise<string> {
  const database = new pg.Client(stack.databaseUrl);
  await database.connect();
  try {
    await database.query(`
      CREATE OR REPLACE FUNCTION hold_up() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(77); RETURN NEW; END';
      CREATE OR REPLACE TRIGGER hold_up BEFORE UPDATE OF results ON cubewright.sweep_part
        FOR EACH ROW WHEN (NEW.part >= 8) EXECUTE FUNCTION hold_up();
      SELECT pg_advisory_lock(77)`);
    const { id } = await sweep(LONG_SWEEP);
    await until(async () => (await database.query(`SELECT ${HELD_UP}`)).rowCount, 100_000);
    await act(id, database);
    return id;
  } finally {
    await database.end();
  }
}
const HELD_UP = `FROM pg_locks WHERE locktype = 'advisory' AND objid = 77 AND NOT granted`;

describe.each(BACKENDS)('on %s', (backend) => {
  let planner: string;
  beforeAll(async () => {
    stack = await startStack({ backend, workers: 2, env: { CUBEWRIGHT_LEASE_SECONDS: '4' } });
    await stack.push(budget('BUDGET', 'access'), 'A');
    planner = await addUser(stack, 'planner', { A: 'WRITE' });
  }, 240_000);
  afterAll(() => stack?.stop());

  it('runs a grid of cases on the entries as they are, and alters nothing', async () => {
    await set('A', 'COST', FEB, 30);
    const before = await history({ instance: 'A' });
    const inputs = [
      { cube: 'RATE', values: [1, 3] },
      { cube: 'COST', at: JAN, values: [0, 4] },
    ];
    const outputs = [
      { cube: 'LOADED', at: { DEPARTMENTS: 'East' } },
      { cube: 'INVERSE', at: JAN },
    ];
    const { rows } = await sweep({ instance: 'A', inputs, outputs, wait: true });
    expect(
      rows.map((row: Answer) => [...row.inputs, ...row.outputs.map((cell: Answer) => cell.error ?? cell.value)]),
    ).toEqual([
      [1, 0, 30, '#DIV/0'],
      [1, 4, 34, 0.25],
      [3, 0, 90, '#DIV/0'],
      [3, 4, 102, 0.25],
    ]);
    expect(await history({ instance: 'A' })).toEqual(before);
    expect(await values('A', 'LOADED', JAN, FEB)).toEqual([20, 60]);
    await set('A', 'COST', FEB, 20);
  }, 120_000);

  it('finishes a sweep whose worker dies, and each worker loads the model once', async () => {
    const id = await halfWay(async (_, database) => {
      for (const pid of stack.pids('worker')) process.kill(pid, 'SIGKILL');
      await database.query(`SELECT pg_terminate_backend(pid) ${HELD_UP}`);
    });
    const loads = async (): Promise<string[]> => {
      const { logs } = await stack.admin('{ logs(limit: 1000) { code worker operation: operationId } }');
      return logs
        .filter((entry: Answer) => entry.code === 'SWEEP_LOADED' && entry.operation === id)
        .map((entry: Answer) => entry.worker);
    };
    const rows = await until(async () => (await sweepNow(id)).rows, 200_000);
    expect(rows.map((row: Answer) => row.outputs[0].value)).toEqual(COUNTS.map((x) => x * 10));
    const workers = await until(async () => ((await loads()).length > 0 ? loads() : null));
    expect(new Set(workers).size).toBe(workers.length);
  }, 320_000);

  // What follows does not depend on the queue.
  if (backend !== BACKENDS[0]) return;
  beforeAll(() => stack.push(budget('RENAMED'), 'R'), 120_000);

  it('cancels a sweep, and gives one only to its user', async () => {
    const id = await halfWay(async (running, database) => {
      const { rows } = await database.query(`SELECT job->>'snapshot' AS file FROM cubewright.operation WHERE id = $1`, [
        running,
      ]);
      const statuses = [stack.token, planner].map(
        async (token) => (await http(stack, `/files/${rows[0].file}`, token)).status,
      );
      expect(await Promise.all(statuses)).toEqual([200, 404]);
      await change('cancelOperation', { id: running });
    });
    expect(await sweepNow(id)).toMatchObject({ operation: { status: 'CANCELLED' }, rows: null });
    expect(await field('query', 'sweep', { id }, 'id', planner)).toBeNull();

    const own = { instance: 'A', inputs: [{ cube: 'COST', at: JAN }], outputs: [{ cube: 'LOADED', at: JAN }] };
    const listed = await sweep({ ...own, cases: [[7]], wait: true }, planner);
    expect(listed.rows).toEqual([{ inputs: [7], outputs: [{ value: 14, error: null }] }]);
  }, 120_000);

  it.each([
    ['INVALID_ARGUMENT', { inputs: [{ cube: 'RATE' }] }],
    ['INVALID_ARGUMENT', { inputs: [{ cube: 'RATE' }], cases: [[1, 2]] }],
    ['INVALID_ARGUMENT', { inputs: [{ cube: 'RATE', values: [1, 'two'] }] }],
    ['INVALID_ARGUMENT', { inputs: [{ cube: 'RATE' }, { cube: 'rate' }], cases: [[1, 2]] }],
    ['READ_ONLY_CELL', { inputs: [{ cube: 'LOADED', at: JAN, values: [1] }] }],
    ['LIMIT_EXCEEDED', { inputs: Array(9).fill({ cube: 'RATE', values: COUNTS }) }],
  ])('refuses a sweep with %s (%#)', async (code, given) => {
    expect(await outcome(sweep({ instance: 'A', outputs: [{ cube: 'RATE' }], ...given }))).toBe(code);
  });

  it('spreads, explains and seeks a goal for a planner', async () => {
    const total = { instance: 'A', collection: 'COSTS', cube: 'COST', at: { DEPARTMENTS: 'East' } };
    await change('spread', { ...total, value: 100, decimals: 2 }, planner);
    const cell = { instance: 'A', cube: 'LOADED', at: JAN };
    expect(await field('query', 'explain', cell, 'depth cube value source rule withheld', planner)).toEqual([
      { depth: 0, cube: 'LOADED', value: 66.66, source: 'CALCULATED', rule: null, withheld: true },
      { depth: 1, cube: 'COST', value: 33.33, source: 'ENTERED', rule: null, withheld: false },
    ]);
    const goal = { instance: 'A', change: { cube: 'COST', at: JAN }, target: { cube: 'LOADED', at: JAN }, value: 9 };
    expect(await field('query', 'goalSeek', goal, 'found input', planner)).toEqual({ found: true, input: 4.5 });

    const { revision, kind, user, cells } = await latest('A');
    expect([kind, user, cells.length]).toEqual(['spread', 'planner', 2]);
    await change('undo', { instance: 'A', revision }, planner);
    expect(await values('A', 'COST', JAN, FEB)).toEqual([10, 20]);
    expect(await latest('A')).toMatchObject({ kind: 'undo', undoes: revision });
  });

  it('lists the history by cell, user and time, and in pages', async () => {
    const theirs = { ...FEB, DEPARTMENTS: HIDDEN.member };
    for (let value = 1; value <= 30; value++) await set('A', 'COST', theirs, value);
    const given = async (filter: object, token?: string): Promise<number[]> =>
      (await history({ instance: 'A', ...filter }, token)).changes.map((one: Answer) => one.cells[0].after.value);

    const west = { cube: 'COST', at: { DEPARTMENTS: 'West' } };
    const { next, changes } = await history({ instance: 'A', ...west, limit: 28 });
    expect(changes[0].cells).toEqual([{ cube: 'COST', at: theirs, before: { value: 29 }, after: { value: 30 } }]);
    expect(await given({ ...west, before: next })).toEqual([2, 1]);
    expect(await given({ cube: 'COST', at: theirs, since: changes[2].time, until: changes[0].time })).toEqual([29, 28]);
    expect(await given({ user: 'planner' })).toEqual([10, 33.33]);
    expect(await given({ cube: 'COST', at: { MONTHS: 'Feb' } }, planner)).toEqual([20, 66.67, 20, 30]);

    const undo = (revision: number, options = {}, token?: string) =>
      outcome(change('undo', { instance: 'A', revision, ...options }, token));
    const { revision } = changes[1];
    expect([await undo(revision, {}, planner), await undo(revision), await undo(revision, { force: true })]).toEqual([
      'NOT_FOUND',
      'CONFIRMATION_NEEDED',
      'OK',
    ]);
    expect(await values('A', 'COST', theirs)).toEqual([28]);
    for (const odd of [1.5, 1e30]) {
      const outcomes = [await undo(odd), await outcome(history({ instance: 'A', before: odd }))];
      expect(outcomes).toEqual(['INVALID_ARGUMENT', 'INVALID_ARGUMENT']);
    }
  }, 120_000);

  it('undoes a large upload as one, with the members that it made, also after a reload', async () => {
    const rows = Array.from({ length: 10_500 }, (_, i) => `${i % 2 ? 'Sales' : 'Support'},M${i % 3},${i % 6}`);
    const file = await stage(
      stack,
      'c.csv',
      ['DEPARTMENTS,MONTHS,COST', ...rows, 'Sales,Jan,1'].join('\n'),
      stack.token,
    );
    await change('upload', { instance: 'A', collection: 'COSTS', file, createMembers: true });
    const { revision, moreCells } = await latest('A');
    const [found] = (await history({ instance: 'A', cube: 'COST', at: JAN })).changes;
    expect([moreCells, found.revision, found.moreCells]).toEqual([true, revision, false]);

    // From here on, the revisions are those of an instance that has taken edits for years.
    const database = new pg.Client(stack.databaseUrl);
    await database.connect();
    await database
      .query(`INSERT INTO cubewright.history VALUES ('A', ${2 ** 32}, DEFAULT, 'admin', 'recalculate')`)
      .finally(() => database.end());
    await stack.admin('mutation { reloadInstance(id: "A") { id } }');
    await change('undo', { instance: 'A', revision });
    const undone = (await latest('A')).revision;
    expect(undone).toBeGreaterThan(2 ** 32);
    expect((await history({ instance: 'A', before: undone, limit: 1 })).changes[0].revision).toBe(revision);
    expect(await values('A', 'COST', { DEPARTMENTS: 'Sales' })).toEqual([30]);
    expect(await field('query', 'members', { instance: 'A', dimension: 'MONTHS' }, 'name')).toHaveLength(3);
  }, 120_000);

  it('discards the entries that no record holds, and keeps the saved ones', async () => {
    await set('A', 'RATE', {}, 5);
    await set('A', 'COST', JAN, 11);
    await change('discardUnsaved', { instance: 'A' }, planner);
    expect(await values('A', 'LOADED', JAN)).toEqual([55]);
    await change('discardUnsaved', { instance: 'A' });
    expect(await values('A', 'LOADED', JAN)).toEqual([22]);
    await set('A', 'COST', JAN, 10);
  });

  it('follows a cube through a rename of the definition', async () => {
    await set('R', 'RATE', {}, 5);
    const edits = [{ action: 'RENAME', kind: 'CUBE', name: 'RATE', newName: 'FACTOR', force: true }];
    await stack.admin(
      `mutation ($edits: [Edit!]) {
        editDefinition(type: "RENAMED", expectedVersion: 1, edits: $edits) { __typename } reloadInstance(id: "R") { id } }`,
      { edits },
    );
    const [{ revision }] = (await history({ instance: 'R', cube: 'FACTOR' })).changes;
    await change('undo', { instance: 'R', revision });
    expect(await values('R', 'FACTOR', {})).toEqual([2]);
  }, 120_000);

  it('compares two instances, with the lines of both', async () => {
    await stack.query('mutation { createInstance(id: "B", type: "BUDGET") { id } loadInstance(id: "B") { id } }');
    await set('B', 'COST', JAN, 15);
    await set('B', 'COST', FEB, null);
    await set('B', 'COST', { ...JAN, MONTHS: 'Mar' }, 7);
    const view = { instance: 'A', other: 'B', collection: 'COSTS', rows: ['MONTHS'], slice: { DEPARTMENTS: 'East' } };
    const compare = async (more: object): Promise<unknown[]> => {
      const selection = 'rows { name } cells { base { value } other { value } difference percentage }';
      const { rows, cells } = await field('query', 'compare', { ...view, ...more }, selection);
      return cells.map(([{ base, other, difference, percentage }]: Answer, i: number) => [
        ...[rows[i][0].name, base.value, other.value, difference, percentage],
      ]);
    };
    const [year, jan, feb, mar] = [
      ['Year', 30, 22, -8, -800 / 30],
      ['Jan', 10, 15, 5, 50],
      ['Feb', 20, null, -20, -100],
      ['Mar', null, 7, 7, null],
    ];
    expect(await compare({})).toEqual([year, jan, feb, mar]);
    expect(await compare({ largestFirst: true, rowLimit: 3, hideEmptyRows: true })).toEqual([feb, year, mar]);
    expect(await outcome(compare({ other: 'R' }))).toBe('INVALID_ARGUMENT');
    expect(await outcome(field('query', 'compare', view, 'rowCount', planner))).toBe('FORBIDDEN');
  }, 120_000);
});
