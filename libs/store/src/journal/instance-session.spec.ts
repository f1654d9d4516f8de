import { createHash } from 'node:crypto';
import fc from 'fast-check';
import pg from 'pg';
import { until } from '#testing';
import { CubewrightError, type InstanceState } from '#types';
import { AUTHOR, changing, column, refreshed, rowsOf, units, upsert, type Rows } from '../testing/sample-type.js';
import { useStore } from '../testing/use-store.js';

const db = useStore();
const many = (count: number, value = 1): Rows => Array.from({ length: count }, (_, i) => [`item ${i}`, i * value]);
const adding = (name: string): InstanceState => ({ format: 1, members: [{ dimension: 'D', names: [name] }] });

describe('records', () => {
  it('gives back every text and every digit, by each way of writing', async () => {
    const texts = ['', ' a ', "'; drop table x --", '\\N', '\\.', 'a\tb\r\nc', '__proto__', '€😀', '$&', '"'];
    const numbers = [0.1 + 0.2, 5e-324, Number.MAX_VALUE, -1e21, null, 0, 1 / 3, 2 ** 53, -7, 1e-7];
    const odd: Rows = texts.map((text, i) => [text, numbers[i]]);
    const [pushed, edited, bulk] = [db.sample(), db.sample(), db.sample()];
    await pushed.push(odd);
    expect(await pushed.rows()).toEqual(odd);
    for (const [type, rows] of [
      [edited, odd],
      [bulk, [...odd, ...many(2500)]],
    ] as const) {
      await type.push([]);
      const { session } = await type.load();
      await session.commit(changing(upsert([...rows])), AUTHOR);
      await session.commit(changing(upsert([...rows])), AUTHOR);
      expect(await type.rows()).toEqual(rows);
    }
  });

  it('says how long a key may be, when a push or an edit has a longer one', async () => {
    const noise = (outputLength: number) => createHash('shake256', { outputLength }).digest('base64');
    const [longest, tooLong] = [noise(1875), noise(3000)];
    const refusal = { code: 'LIMIT_EXCEEDED', message: expect.stringContaining('2,500 bytes') };
    const type = db.sample();
    await expect(type.push([[tooLong, 1]])).rejects.toMatchObject(refusal);
    await type.push([[longest, 1]]);
    const { session } = await type.load();
    await expect(session.commit(changing(upsert([[tooLong, 2]])), AUTHOR)).rejects.toMatchObject(refusal);
    expect(await type.rows()).toEqual([[longest, 1]]);
  });

  it('keeps typed keys in typed columns, under any field name', async () => {
    const fields = ['XMIN', 'A "B"; C', 'É'.repeat(40)];
    const columns = [
      column('ITEM', 'date', 'text'),
      column('QTY', 'number'),
      ...fields.map((field) => column(field, 'number')),
    ];
    const type = db.sample(units({ columns }));
    await type.push([
      [45292, 1, 2, 3, 4],
      [null, 5, 6, 7, 8],
    ]);
    const { session, table } = await type.load();
    expect(fields.map((field) => table.numbers(field)[0])).toEqual([2, 3, 4]);
    await session.commit(
      changing(
        upsert([
          ['', 9],
          ['0001-01-01', 10],
        ]),
      ),
      AUTHOR,
    );
    await expect(session.commit(changing(upsert([['Jan', 1]])), AUTHOR)).rejects.toThrow(
      '"Jan" cannot be saved: field ITEM of record UNITS holds dates',
    );
    expect(await type.rows()).toEqual([
      ['2024-01-01', 1],
      ['', 9],
      ['0001-01-01', 10],
    ]);
    expect(await db.sql(`SELECT pg_typeof(item)::text, pg_typeof(qty)::text FROM ${type.table} LIMIT 1`)).toEqual([
      ['date', 'double precision'],
    ]);
  });

  it('writes only the rows that change, and leaves other columns alone', async () => {
    const type = db.sample();
    await type.push(many(3));
    await db.sql(`ALTER TABLE ${type.table} ADD note text DEFAULT 'kept'`);
    const { session } = await type.load();
    await session.commit(
      changing(
        upsert([
          ['item 0', 0],
          ['item 1', 7],
        ]),
      ),
      AUTHOR,
    );
    const rewritten = `SELECT item, note FROM ${type.table} WHERE xmin::text::bigint = (SELECT max(xmin::text::bigint) FROM ${type.table})`;
    expect(await db.sql(rewritten)).toEqual([['item 1', 'kept']]);
  });

  it('loads what the table holds after any mix of own and outside changes, from an image or not', async () => {
    const type = db.sample();
    await type.push(many(10_500));
    const item = fc.integer({ min: 10_490, max: 10_510 }).map((i) => `item ${i}`);
    const outside = (sql: string) => () => db.sql(sql.replace('$T', type.table));
    const step = fc.oneof(
      fc.tuple(item, fc.nat(99)).map((row) => upsert([row])),
      item.map((name) => outside(`DELETE FROM $T WHERE item = '${name}'`)),
      item.map((name) => outside(`UPDATE $T SET item = 'renamed ' || _row WHERE item = '${name}'`)),
      item.map((name) => outside(`INSERT INTO $T (probinst, item, qty) VALUES ('${type.name}', '${name}', 5)`)),
      item.map((name) => outside(`UPDATE $T SET probinst = 'OTHER' WHERE item = '${name}'`)),
      fc.constant(outside('UPDATE $T SET qty = qty + 1')),
    );
    const stored = () => db.sql(`SELECT item, qty FROM ${type.table} WHERE probinst = '${type.name}' ORDER BY _row`);
    const property = fc.asyncProperty(fc.array(step, { maxLength: 5 }), async (steps) => {
      const { session, table } = await type.load();
      expect(JSON.stringify(rowsOf(table))).toBe(JSON.stringify(await stored()));
      await session.tidy(() => adding('x'));
      for (const change of steps)
        await (typeof change === 'function' ? change() : session.commit(changing(change), AUTHOR));
      const rows = (await refreshed(session)) ?? rowsOf((await session.readTables()).get('UNITS'));
      expect(JSON.stringify(rows)).toBe(JSON.stringify(await stored()));
    });
    await fc.assert(property, { seed: 4, numRuns: 15 });
  }, 120_000);

  it('refreshes for outside changes only, also those that commit late, empty the table or outrun the log', async () => {
    const type = db.sample(units({ scenarioManaged: false }));
    await type.push(many(2));
    const { session } = await type.load();
    await session.commit(changing(upsert([['item 0', 4]])), AUTHOR);
    const slow = await db.store.pool.connect();
    await slow.query(`BEGIN; UPDATE ${type.table} SET qty = 8 WHERE item = 'item 1'`);
    expect(await refreshed(session)).toBeNull();
    await slow.query('COMMIT').finally(() => slow.release());
    await expect(session.refresh(() => JSON.parse('not taken in'))).rejects.toThrow();
    expect(await refreshed(session)).toEqual([
      ['item 0', 4],
      ['item 1', 8],
    ]);
    expect(await refreshed(session)).toBeNull();
    await db.sql(`UPDATE ${type.table} SET qty = 2`);
    await db.sql('DELETE FROM cubewright.record_change');
    expect(await refreshed(session)).toEqual([
      ['item 0', 2],
      ['item 1', 2],
    ]);
    await db.sql(`TRUNCATE ${type.table}`);
    expect(await refreshed(session)).toEqual([]);
  });

  it('sees a change by a role that has rights on the record alone, or by a session that skips triggers', async () => {
    const type = db.sample(units({ scenarioManaged: false }));
    await type.push([]);
    const { session } = await type.load();
    await db.sql(
      `CREATE ROLE feed; GRANT USAGE ON SCHEMA records_${type.name} TO feed; GRANT INSERT ON ${type.table} TO feed`,
    );
    await db.sql(`SET LOCAL ROLE feed; INSERT INTO ${type.table} (item, qty) VALUES ('a', 1)`);
    expect(await refreshed(session)).toEqual([['a', 1]]);
    await db.sql(`SET LOCAL session_replication_role = replica; UPDATE ${type.table} SET qty = 2`);
    expect(await refreshed(session)).toEqual([['a', 2]]);
  });

  it.each(['NaN', 'Infinity'])('refuses a stored %s, naming its row', async (value) => {
    const type = db.sample();
    await type.push(many(2));
    await db.sql(`UPDATE ${type.table} SET qty = '${value}' WHERE qty = 1`);
    await expect(type.load()).rejects.toThrow(`${type.table}:2:2 Field QTY of record UNITS is not a finite number`);
  });

  it('gives a shared record one row for a cell that two instances enter at once', async () => {
    const type = db.sample(units({ scenarioManaged: false }));
    await type.push([]);
    const { id } = await db.store.instances.create({ type: type.name, user: 'ann' });
    const loads = [await type.load(), await type.load(id)];
    for (const row of many(20))
      await Promise.all(loads.map(({ session }) => session.commit(changing(upsert([row])), AUTHOR)));
    expect(await type.rows()).toEqual(many(20));
  });
});

describe('commits', () => {
  it.each([1, 2500])('of %i rows are refused once the lease has passed on', async (count) => {
    const type = db.sample();
    await type.push([]);
    const { session } = await type.load();
    await type.load();
    const commit = () => session.commit({ ...changing(upsert(many(count))), state: adding('x') }, AUTHOR);
    await commit().catch(() => undefined);
    await expect(commit()).rejects.toMatchObject({ code: 'CW001' });
    expect(await type.load()).toMatchObject({ states: [], table: { rowCount: 0 } });
  });

  it('that a frozen holder has left open are rolled back, and do not hold up the next', async () => {
    const type = db.sample();
    await type.push(many(1));
    const { lease } = await type.load();
    const frozen = new pg.Client({
      connectionString: db.database.url,
      application_name: `cubewright ${type.name} ${lease.fence}`,
    });
    await frozen.on('error', () => undefined).connect();
    await frozen.query(
      `BEGIN; SELECT cubewright.hold_lease('${type.name}', ${lease.fence}); UPDATE ${type.table} SET qty = 666`,
    );
    await (await type.load()).session.commit(changing(upsert([['item 0', 5]])), AUTHOR);
    await expect(frozen.query('COMMIT')).rejects.toThrow();
    expect(await type.rows()).toEqual([['item 0', 5]]);
  });

  it('leave nothing if one part is refused', async () => {
    const type = db.sample();
    await type.push([]);
    await db.sql(`ALTER TABLE ${type.table} ADD CHECK (qty < 10)`);
    const { session } = await type.load();
    const author = { ...AUTHOR, requestKey: 'k' };
    const changes = { ...changing(upsert([['a', 1]]), upsert([['b', 10]])), state: adding('b') };
    await expect(session.commit(changes, author)).rejects.toBeInstanceOf(CubewrightError);
    expect(await session.findRepeat(author)).toBeNull();
    expect(await type.load()).toMatchObject({ states: [], table: { rowCount: 0 } });
  });

  it("are known again by their operation, or by their user's key, and keep their cells", async () => {
    const type = db.sample();
    await type.push([]);
    const author = { ...AUTHOR, operation: 'one', requestKey: "k'\\", requestDigest: 'd' };
    const entered = [{ cube: 'QTY', at: { ITEM: 'a\0' }, before: null, after: 3 }];
    await (await type.load()).session.commit({ ...changing(), entered }, author, { cells: 1 });
    const { session } = await type.load();
    expect(await session.findRepeat({ ...author, requestKey: null })).toEqual({ reply: { cells: 1 } });
    expect(await session.findRepeat({ ...author, operation: 'two' })).toEqual({ reply: { cells: 1 } });
    expect(await session.findRepeat({ ...author, operation: 'two', user: 'bob' })).toBeNull();
    await expect(session.findRepeat({ ...author, operation: 'two', requestDigest: 'e' })).rejects.toThrow(
      'a different request',
    );
    const history = `SELECT user_name, cells FROM cubewright.history JOIN cubewright.history_cells USING (instance, revision) WHERE instance = '${type.name}'`;
    expect(await db.sql(history)).toEqual([['ann', JSON.stringify(entered)]]);
  });

  it('store their operation if asked to, and are never made twice for one', async () => {
    const type = db.sample();
    await type.push([]);
    const { session } = await type.load();
    const author = { ...AUTHOR, operation: 'direct', askedAt: 1_700_000_000_123 };
    await session.commit(changing(upsert([['a', 1]])), author, { cells: 1 });
    await expect(session.commit(changing(upsert([['a', 2]])), author)).rejects.toThrow(CubewrightError);
    expect(await db.store.operations.find('direct')).toMatchObject({
      status: 'SUCCEEDED',
      user: 'ann',
      result: { cells: 1 },
      createdAt: new Date(author.askedAt),
    });
    expect(await type.rows()).toEqual([['a', 1]]);
  });

  it('leave the history, with their keys, once they are too old or too far back, but not within a day', async () => {
    const type = db.sample();
    await type.push([]);
    const { session } = await type.load();
    for (const [revision, requestKey, age] of [
      [10, 'far back', '2 days'],
      [20, 'today', '1 hour'],
      [250_010, 'old', '401 days'],
      [250_020, 'kept', '399 days'],
    ] as const) {
      session.revision = revision;
      await session.commit(changing(), { ...AUTHOR, requestKey });
      await db.sql(
        `UPDATE cubewright.history SET time = now() - interval '${age}' WHERE request_key = '${requestKey}'`,
      );
    }
    session.revision = 250_999;
    await session.commit(changing(), AUTHOR);
    const keys = `SELECT request_key FROM cubewright.history WHERE instance = '${type.name}' AND request_key <> ''`;
    expect(await db.sql(`${keys} ORDER BY revision`)).toEqual([['today'], ['kept']]);
  });

  it('are replayed in order, and compacted into a snapshot when they grow', async () => {
    const type = db.sample();
    await type.push([]);
    let { session } = await type.load();
    const states = [adding('a\0'), adding('b')];
    for (const state of states) await session.commit({ ...changing(), state }, AUTHOR);
    await session.tidy(() => adding('too early'));
    expect((await type.load()).states).toEqual(states);
    ({ session } = await type.load());
    await session.commit({ ...changing(), state: adding('c'.repeat(9 << 20)) }, { ...AUTHOR, operation: 'large' });
    await session.tidy(() => adding('all'));
    await session.commit({ ...changing(), state: adding('d') }, AUTHOR);
    expect(await session.findRepeat({ ...AUTHOR, operation: 'large' })).toEqual({ reply: null });
    expect((await type.load()).states).toEqual([adding('all'), adding('d')]);
  }, 60_000);
});

describe("the user's own tables", () => {
  let count = 0;
  async function outside(columns: string, settings = {}) {
    const [table, source] = [`public.own_${++count}`, `erp${count}`];
    await db.sql(`CREATE TABLE ${table} (${columns})`);
    await db.sql(`CREATE ROLE ${source} LOGIN PASSWORD 'secret'; GRANT ALL ON ${table} TO ${source}`);
    await db.store.connections.set(
      source,
      Object.assign(new URL(db.database.url), { username: source, password: 'secret' }).href,
    );
    const type = db.sample(units({ source, table, scenarioManaged: false, ...settings }));
    await type.push(null);
    return { type, table, source };
  }

  it.each([
    ['char(5), qty real', `'a', 0.1`, ['a', 0.1]],
    ['numeric(8,2), qty money', '101, 2.5', ['101', 2.5]],
    ['timestamp, qty text', `'2024-02-03 10:00', ' 7 '`, ['2024-02-03', 7]],
    ['varchar(9), qty integer', 'NULL, NULL', ['', null]],
    ['varchar(9), qty bigint', `'a  ', 1`, ['a', 1]],
  ] as [string, string, Rows[0]][])('are read and written as item %s', async (columns, values, row) => {
    const { type, table } = await outside(`"Item" ${columns}`);
    await db.sql(`INSERT INTO ${table} VALUES (${values})`);
    const { session, table: rows } = await type.load();
    expect(rowsOf(rows)).toEqual([row]);
    await session.commit(changing(upsert([[row[0], 3]])), AUTHOR);
    expect(await refreshed(session)).toEqual([[row[0], 3]]);
  });

  it('may be a query, which sees its instance and can change nothing', async () => {
    const query = (text: string) =>
      outside('item text', { mode: 'readOnce', scenarioManaged: true, table: undefined, query: text });
    const { type } = await query('SELECT %ProbInst AS item, 2 AS qty -- a comment');
    expect(await type.rows()).toEqual([[type.name, 2]]);
    await expect((await query('SELECT %ProbInst AS item, 2 AS qtty')).type.load()).rejects.toThrow(
      'Record UNITS has no column QTY; did you mean QTTY?',
    );
    await expect((await query('SELECT %ProbInst) t; SELECT * FROM (SELECT 1')).type.load()).rejects.toThrow(
      'multiple commands',
    );
  });

  it('take a number for money as a number, not as text in their locale', async () => {
    const { type } = await outside('item text, qty money');
    const { session } = await type.load();
    await session.commit(
      changing(
        upsert([
          ['a', 1e-7],
          ['b', 1234.5],
        ]),
      ),
      AUTHOR,
    );
    expect(await refreshed(session)).toEqual([
      ['a', 0],
      ['b', 1234.5],
    ]);
  });

  it('refuse the whole change if they refuse a row', async () => {
    const { type } = await outside('item varchar(3), qty integer CHECK (qty > 0)');
    const { session } = await type.load();
    for (const row of [
      ['long', 1],
      ['a', 0],
      ['a', 1.5],
    ] as Rows)
      await expect(session.commit({ ...changing(upsert([row])), state: adding('a') }, AUTHOR)).rejects.toThrow(
        'refused to save UNITS',
      );
    expect(await type.load()).toMatchObject({ states: [], table: { rowCount: 0 } });
  });

  it('get what they missed, in order and once, from the next holder', async () => {
    const { type, source } = await outside('item text, qty float8');
    const { session } = await type.load();
    const sessions = `FROM pg_stat_activity WHERE usename = '${source}'`;
    await db.sql(`ALTER ROLE ${source} CONNECTION LIMIT 0; SELECT pg_terminate_backend(pid) ${sessions}`);
    await until(async () => (await db.sql(`SELECT ${sessions}`)).length === 0);
    for (const value of [1, 2]) await session.commit(changing(upsert([['a', value]])), AUTHOR);
    expect(session.hasWaitingWrites).toBe(true);
    await expect(refreshed(session)).rejects.toThrow('cannot be reached');
    await type.unload();
    await expect(db.store.instances.delete(type.name)).rejects.toMatchObject({ code: 'IN_USE' });
    await db.sql(`ALTER ROLE ${source} CONNECTION LIMIT -1`);
    await expect(session.deliverWaitingWrites()).rejects.toThrow();
    expect(await db.sql(`SELECT FROM ${type.layout.table}`)).toEqual([]);
    expect(await type.rows()).toEqual([['a', 2]]);
    expect(await db.sql('SELECT FROM cubewright.outbox')).toEqual([]);
  });

  it("have an instance's rows copied and deleted with it, and no other's touched", async () => {
    const columns = 'id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY, probinst text, item text, qty float8';
    const { type, table } = await outside(columns, { scenarioManaged: true });
    await db.sql(`INSERT INTO ${table} (probinst, item, qty) VALUES ('TAKEN', 'a', 9)`);
    await (await type.load()).session.commit(changing(upsert([['a', 1]])), AUTHOR);
    await expect(db.store.instances.copy(type.name, 'TAKEN', AUTHOR)).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
    await db.store.instances.copy(type.name, 'TWIN', AUTHOR);
    await type.unload();
    await db.store.instances.delete(type.name);
    expect(await db.sql(`SELECT probinst, qty FROM ${table} ORDER BY id`)).toEqual([
      ['TAKEN', 9],
      ['TWIN', 1],
    ]);
  });
});
