import { randomBytes } from 'node:crypto';
import type { EntryValue } from '#types';
import { openStore } from './open-store.js';
import { ENTITIES } from './schema.js';
import { AUTHOR, changing, column, SampleType, tableOf, units, upsert, type Rows } from './testing/sample-type.js';
import { useStore } from './testing/use-store.js';

const db = useStore();
const START: Rows = [
  ['a', 1],
  ['b', 2],
];
const EDITED: Rows = [
  ['a', 5],
  ['b', 2],
];
const STATE = { format: 1, entries: [{ cube: 'PRICE', type: 'number', axes: [], values: [3] }] };

async function edited(layout = units()): Promise<SampleType> {
  const type = db.sample(layout);
  await type.push(START);
  await (await type.load()).session.commit({ ...changing(upsert([['a', 5]])), state: STATE }, AUTHOR);
  await type.unload();
  return type;
}

it('has a table with the columns of each entity', async () => {
  for (const entity of ENTITIES) expect(await db.store.source.manager.find(entity)).toEqual([]);
});

it("refuses a newer release's database", async () => {
  await db.sql(`INSERT INTO cubewright.migrations (timestamp, name) VALUES (1990000000000, 'Later1990000000000')`);
  try {
    for (const migrating of [true, false])
      await expect(openStore(db.database.url, { migrating })).rejects.toThrow(
        'The database is that of a newer release (it has migration Later1990000000000). Upgrade Cubewright.',
      );
  } finally {
    await db.sql(`DELETE FROM cubewright.migrations WHERE name LIKE 'Later%'`);
  }
});

it('leaves a database as it is when told not to migrate, and refuses one that is not up to date', async () => {
  const open = (url: string) => openStore(url, { migrating: false });
  await db.sql('CREATE DATABASE foreign_one');
  const url = db.database.url.replace(/postgres$/, 'foreign_one');
  for (let time = 0; time < 2; time++) await expect(open(url)).rejects.toThrow('No Cubewright server has used');

  const [[timestamp, name]] = await db.sql(
    'DELETE FROM cubewright.migrations WHERE id = (SELECT max(id) FROM cubewright.migrations) RETURNING timestamp, name',
  );
  try {
    await expect(open(db.database.url)).rejects.toThrow('that of an older release');
  } finally {
    await db.sql(`INSERT INTO cubewright.migrations (timestamp, name) VALUES (${timestamp}, '${name}')`);
  }
});

describe('a push', () => {
  it('keeps each different text as a version', async () => {
    const type = db.sample();
    for (const text of ['one', 'one', 'two']) await type.push([], { text });
    expect(await db.store.definitions.versions(type.name.toLowerCase())).toMatchObject([
      { version: 2, author: 'ann' },
      { version: 1 },
    ]);
    expect((await db.store.definitions.get(type.name, 1)).text).toBe('one');
  });

  it.each([true, false])('replaces edited rows only when told to (scenario-managed: %s)', async (scenarioManaged) => {
    const untouched = db.sample(units({ scenarioManaged }));
    await untouched.push(START);
    await untouched.push([['c', 3]]);
    expect(await untouched.rows()).toEqual([['c', 3]]);

    const type = await edited(units({ scenarioManaged }));
    expect((await type.push(START)).messages).toEqual([]);
    expect((await type.push([['c', 3]])).messages).toMatchObject([{ code: 'ROWS_KEPT' }]);
    expect(await type.rows()).toEqual(EDITED);
    await expect(type.push(START, { overwrite: true })).rejects.toMatchObject({ code: 'IN_USE' });
    await type.unload();
    await type.push(START, { overwrite: true });
    expect(await type.rows()).toEqual(START);
    expect((await type.load()).states).toEqual([]);
  });

  it('fills a new field in the rows that it keeps', async () => {
    const type = await edited();
    type.layout = units({ columns: [...units().columns, column('COST', 'number')] });
    await type.push([
      ['b', 2, 20],
      ['a', 1, 10],
    ]);
    expect(await type.rows()).toEqual(EDITED);
    expect(await type.rows(type.name, 'COST')).toEqual([
      ['a', 10],
      ['b', 20],
    ]);
  });

  it('changes nothing if a new type of field would cost edits', async () => {
    const type = await edited();
    type.layout = units({ columns: [column('ITEM', 'number', 'text'), column('QTY', 'number')] });
    await expect(type.push([[7, 1]], { text: 'new' })).rejects.toThrow(
      'Changing the type of field ITEM replaces all rows',
    );
    expect((await db.store.definitions.get(type.name)).version).toBe(1);
    await type.push([[7, 1]], { overwrite: true });
    expect(await type.rows()).toEqual([['7', 1]]);
  });

  it('gives each instance the rows that name it, also one that is made later', async () => {
    const type = db.sample();
    const table = units({ columns: [...units().columns, column('PROBINST', 'text')] });
    await type.push(
      [
        ['a', 1, type.name],
        ['b', 2, 'later'],
        ['c', 3, 'LATER'],
      ],
      { table },
    );
    for (const id of ['later', 'none']) await db.store.instances.create({ type: type.name, id, user: 'ann' });
    expect([await type.rows(), await type.rows('LATER'), await type.rows('NONE')]).toEqual([
      [['a', 1]],
      [
        ['b', 2],
        ['c', 3],
      ],
      [],
    ]);
  });

  it.each<[string, EntryValue[][], string[]]>([
    ['rows for others', [['b', 2, 'OTHER']], ['NO_INSTANCE_ROWS']],
    ['headings', [], []],
  ])('empties the named instance, but for its edits, if a PROBINST file has only %s', async (_, rows, codes) => {
    const table = units({ columns: [...units().columns, column('PROBINST', 'text')] });
    const untouched = db.sample();
    await untouched.push(START);
    expect((await untouched.push(rows, { table })).messages.map(({ code }) => code)).toEqual(codes);
    expect(await untouched.rows()).toEqual([]);

    const type = await edited();
    expect((await type.push(rows, { table })).messages.at(-1)?.code).toBe('ROWS_KEPT');
    expect(await type.rows()).toEqual(EDITED);
    await type.unload();
    await type.push(rows, { table, overwrite: true });
    expect(await type.rows()).toEqual([]);
  });
});

it('counts the entries of a cube, or only those that are totals', async () => {
  const type = db.sample();
  await type.push(START);
  const axes = [
    { dimension: 'ITEMS', members: ['a', { node: 'All' }], codes: [0, 1, 1] },
    { dimension: 'MONTHS', members: ['Jan', { node: 'Year' }], codes: [0, 0, 1] },
  ];
  const state = { format: 1, entries: [{ cube: 'GOAL', type: 'number', axes, values: [1, 2, 3] }] };
  await (await type.load()).session.commit({ ...changing(upsert([['a', 5]])), state }, AUTHOR);
  const places = [undefined, ['ITEMS'], ['MONTHS']].map((totalsIn) => ({ cube: 'GOAL', source: null, totalsIn }));
  const holdings = await db.store.definitions.holdings(type.name, places);
  expect(holdings.map(([{ count }]) => count)).toEqual([3, 2, 1]);
});

describe('an instance', () => {
  it('starts from the pushed rows, and a copy from all that is committed', async () => {
    const type = await edited();
    const { instances } = db.store;
    await instances.attachTree(type.name, 'ITEMS', null);
    await instances.create({ type: type.name.toLowerCase(), id: 'fresh', user: 'ann' });
    expect(await instances.copy(type.name, 'copy', AUTHOR)).toMatchObject({ id: 'COPY', attachments: { ITEMS: null } });
    const copy = await type.load('COPY');
    expect(copy.states).toEqual([STATE]);
    await copy.session.commit(changing(upsert([['c', 9]])), AUTHOR);
    expect([await type.rows(), await type.rows('FRESH'), await type.rows('COPY')]).toEqual([
      EDITED,
      START,
      [...EDITED, ['c', 9]],
    ]);
  });

  it('is deleted with its rows, but not while it is loaded', async () => {
    const type = await edited();
    const { instances, definitions } = db.store;
    const again = { type: type.name, id: type.name, user: 'ann' };
    await expect(instances.create(again)).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
    await expect(instances.create({ ...again, id: 'a b' })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    await expect(instances.copy(type.name, type.name, { ...AUTHOR, replace: true })).rejects.toMatchObject({
      code: 'ALREADY_EXISTS',
    });
    await expect(definitions.delete(type.name)).rejects.toMatchObject({ code: 'IN_USE' });
    await instances.create({ ...again, replace: true });
    expect(await type.rows()).toEqual(START);
    await expect(instances.delete(type.name)).rejects.toMatchObject({ code: 'IN_USE' });
    await type.unload();
    await instances.delete(type.name);
    expect(await db.sql(`SELECT FROM ${type.table}`)).toEqual([]);
    await definitions.delete(type.name);
    await expect(definitions.get(type.name)).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });

  it('has its entries discarded without a load, and keeps its rows', async () => {
    const type = await edited();
    await db.store.instances.discardEntries(type.name, 'ann');
    expect((await type.load()).states).toMatchObject([{ entries: [] }]);
    expect(await type.rows()).toEqual(EDITED);
  });

  it('that is imported, and its copy, never touch the shared rows', async () => {
    const type = await edited(units({ scenarioManaged: false }));
    const records = [{ layout: type.layout, table: tableOf(type.layout, [['z', 1]]) }];
    const pushed = {
      type: type.name,
      text: 'text',
      collections: [],
      user: 'ann',
      records,
      states: [],
      attachments: [],
    };
    await expect(db.store.definitions.importInstance({ ...pushed, text: 'other' }, 'CASE')).rejects.toMatchObject({
      code: 'ALREADY_EXISTS',
    });
    await db.store.definitions.importInstance(pushed, 'CASE');
    await (await type.load('CASE')).session.commit(changing(upsert([['y', 2]])), AUTHOR);
    await db.store.instances.copy('CASE', 'CASE2', AUTHOR);
    await (await type.load('CASE2')).session.commit(changing(upsert([['x', 3]])), AUTHOR);
    expect([await type.rows(), await type.rows('CASE'), await type.rows('CASE2')]).toEqual([
      EDITED,
      [
        ['z', 1],
        ['y', 2],
      ],
      [
        ['z', 1],
        ['y', 2],
        ['x', 3],
      ],
    ]);
    await type.unload('CASE');
    await db.store.instances.delete('CASE');
    expect(await db.sql(`SELECT FROM pg_namespace WHERE nspname = 'capture_case'`)).toEqual([]);
  });

  it('gives each of its newest 1,000 messages once', async () => {
    const { name } = await edited();
    const messages = Array.from({ length: 600 }, (_, i) => ({
      code: 'C',
      severity: 'warning' as const,
      text: `${i}`,
      params: ['"{\\', '\0\ud800'],
    }));
    for (const operation of ['one', 'two']) await db.store.messages.add(name, operation, messages);
    const taken = await db.store.messages.take(name);
    expect([taken.length, taken[0]]).toMatchObject([
      1000,
      { text: '200', operationId: 'one', params: ['"{\\', '\ufffd\ufffd'] },
    ]);
    expect(await db.store.messages.take(name)).toEqual([]);
  });
});

describe('a staged file', () => {
  it.each([0, 1 << 20, 2_500_000])('of %i bytes comes back whole, to its owner', async (size) => {
    const bytes = randomBytes(size);
    const { id } = await db.store.files.write({ name: 'a.csv', owner: 'ann' }, [
      bytes.subarray(0, 7),
      bytes.subarray(7),
    ]);
    expect((await db.store.files.readWhole(id)).equals(bytes)).toBe(true);
    await expect(db.store.files.get(id, 'bob')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });

  it('leaves nothing if it is too large', async () => {
    const writing = db.store.files.write(
      { id: 'large', name: 'a.csv', owner: 'ann' },
      [Buffer.alloc(3 << 20)],
      2 << 20,
    );
    await expect(writing).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
    expect(await db.sql(`SELECT FROM cubewright.file_chunk WHERE file = 'large'`)).toEqual([]);
  });
});

it("reads the same times, dates and digits, whatever the database's own settings", async () => {
  await db.sql('CREATE DATABASE odd');
  for (const setting of [
    `datestyle = 'German, DMY'`,
    `timezone = 'Pacific/Kiritimati'`,
    'extra_float_digits = -5',
    `bytea_output = 'escape'`,
    'standard_conforming_strings = off',
    `default_transaction_isolation = 'serializable'`,
  ])
    await db.sql(`ALTER DATABASE odd SET ${setting}`);
  const url = db.database.url.replace(/postgres$/, 'odd');
  const store = await openStore(url);
  const columns = units().columns.with(0, { field: 'ITEM', type: 'date', ways: ['text'], optional: false });
  const type = new SampleType(store, url, units({ columns }));
  try {
    await store.users.create('ann', null, false);
    const expiresAt = new Date(Date.now() + 60_000);
    const { token } = await store.tokens.issue({ user: 'ann', name: null, expiresAt });
    expect((await store.tokens.identify(token))?.expiresAt).toBe(expiresAt.getTime());

    await type.push([[45292, 1 / 3]]);
    await (await type.load()).session.commit(changing(upsert([['2024-02-03', 0.1 + 0.2]])), AUTHOR);
    expect(await type.rows()).toEqual([
      ['2024-01-01', 1 / 3],
      ['2024-02-03', 0.1 + 0.2],
    ]);

    const bytes = Buffer.from([0, 92, 39, 255]);
    const { id } = await store.files.write({ name: 'f', owner: 'ann' }, [bytes]);
    expect(await store.files.readWhole(id)).toEqual(bytes);
    expect((await store.pool.query('SHOW transaction_isolation')).rows).toEqual([
      { transaction_isolation: 'read committed' },
    ]);
  } finally {
    await type.close();
    await store.close();
  }
});

it('gives an instance to a worker that has gone quiet only if no other has room', async () => {
  const types = [db.sample(), db.sample(), db.sample()];
  await db.sql('DELETE FROM cubewright.worker');
  for (const id of ['quiet', 'lively']) await db.store.workers.register({ id, host: 'here', pid: 1, slots: 2 });
  await db.sql(`UPDATE cubewright.worker SET heartbeat_at = now() - interval '40 minutes' WHERE id = 'quiet'`);
  const workers = [];
  for (const type of types) {
    await type.push([]);
    const claim = { instance: type.name, user: 'ann', idleMinutes: 0, silentSeconds: 3600 };
    workers.push((await db.store.leases.claim(claim)).worker);
  }
  await db.sql('DELETE FROM cubewright.worker');
  expect(workers).toEqual(['lively', 'lively', 'quiet']);
});

it('prunes old operations, files and log entries, and keeps those that are new or still going', async () => {
  const { operations, files, logs } = db.store;
  for (const id of ['old', 'new', 'going']) await operations.create({ id, kind: 'load', instance: null, user: 'ann' });
  for (const id of ['old', 'new']) {
    await operations.update(id, { status: 'SUCCEEDED' });
    await files.write({ id, name: id, owner: 'ann' }, [id]);
  }
  const then = `now() - interval '25 hours'`;
  await db.sql(`UPDATE cubewright.operation SET created_at = ${then} WHERE id IN ('old', 'going')`);
  await db.sql(`UPDATE cubewright.operation SET ended_at = ${then} WHERE id = 'old'`);
  await db.sql(`UPDATE cubewright.staged_file SET created_at = ${then} WHERE id = 'old'`);
  const entry = { time: new Date(), level: 1, worker: 'w', instance: null, operation: null, code: 'C' };
  await logs.write(['a', 'b', 'c'].map((text) => ({ ...entry, text })));
  await Promise.all([operations.prune(24), files.prune(24), logs.prune(2)]);
  expect((await operations.list()).map(({ id }) => id)).toEqual(['new', 'going']);
  expect(await db.sql(`SELECT file FROM cubewright.file_chunk WHERE file IN ('old', 'new')`)).toEqual([['new']]);
  expect((await logs.query()).map(({ text }) => text)).toEqual(['c', 'b']);
});
