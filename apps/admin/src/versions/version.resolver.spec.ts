import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { sharedStack, type Answer, type Stack } from '#testing';

const files = (name: string): Record<string, string> => ({
  'model.yaml': `format: 1
name: ${name}
dimensions:
  ITEMS: { tree: { name: RANGE, overrides: SPECIAL } }
cubes:
  # Typed in, and held by no record
  EXTRA: { dimensions: [ITEMS] }
  UNITS: { dimensions: [ITEMS] }
  PRICE: { value: 10 }
  SALES: { dimensions: [ITEMS], rule: UNITS * PRICE + EXTRA } # the result
functions:
  HALF: 50
collections:
  PLAN: { record: STOCK, cubes: [UNITS] }
records:
  STOCK: { mode: readWrite, scenarioManaged: true }
  SPECIAL: { scenarioManaged: true }
trees:
  RANGE: { nodes: { All: { Drinks: [Tea], Food: [Jam] } } }
`,
  'data/STOCK.csv': 'items,units\nTea,1\nJam,2\n',
  'data/SPECIAL.csv': 'TREE_NAME,TREE_NODE,ACERULEID\nRANGE,Food,HALF\n',
});
const OUTCOME =
  '{ version text model valid diagnostics { message line } changes { text } stranded { text } messages { code text } }';

// Each load starts a thread.
jest.setTimeout(180_000);

let stack: Stack;
beforeAll(async () => void (stack = await sharedStack()), 180_000);
afterAll(() => stack?.stop());

async function change(
  field: 'draft' | 'editDefinition',
  type: string,
  expected: number,
  edits: object[],
  more = '',
): Promise<Answer> {
  const request = `${field === 'draft' ? 'query' : 'mutation'} ($edits: [Edit!]) {
    result: ${field}(type: "${type}", expectedVersion: ${expected}, edits: $edits ${more}) ${OUTCOME} }`;
  return (await stack.admin(request, { edits })).result;
}
const edit = change.bind(null, 'editDefinition');
const draft = change.bind(null, 'draft');
const restore = async (type: string, version: number, expected: number, more = ''): Promise<Answer> =>
  (
    await stack.admin(
      `mutation { result: restoreDefinition(type: "${type}", version: ${version}, expectedVersion: ${expected} ${more}) ${OUTCOME} }`,
    )
  ).result;
const rename = (kind: string, name: string, newName: string) => ({
  action: 'RENAME',
  kind,
  name,
  newName,
  force: true,
});
const set = (kind: string, name: string, settings: object) => ({ action: 'SET', kind, name, settings });
const add = (kind: string, name: string, settings?: object) => ({ action: 'ADD', kind, name, settings });
const remove = (kind: string, name: string) => ({ action: 'DELETE', kind, name, force: true });
const texts = (items: { text: string }[]): string[] => items.map(({ text }) => text);

const unload = (id: string) => stack.admin(`mutation { unloadInstance(id: "${id}") { id } }`);
const reload = (id: string) =>
  stack.admin(`mutation { unloadInstance(id: "${id}") { id } loadInstance(id: "${id}") { id } }`);
const create = (id: string, type: string) =>
  stack.query(`mutation { createInstance(id: "${id}", type: "${type}") { id } loadInstance(id: "${id}") { id } }`);
const enter = (id: string, cube: string, at: object, value: number) =>
  stack.query('mutation ($id: ID!, $cells: [CellEntry!]!) { setData(instance: $id, cells: $cells) { id } }', {
    id,
    cells: [{ cube, at, value }],
  });
const read = async (id: string, cube: string, at: object = {}): Promise<unknown> =>
  (
    await stack.query(
      `query ($at: Address) { cells(instance: "${id}", cells: [{ cube: "${cube}", at: $at }]) { value } }`,
      { at },
    )
  ).cells[0].value;

/** An instance of its own type, in which Tea sells for 5 * 10 + 7. */
async function entered(name: string): Promise<string> {
  const folder = await stack.push(files(name), name);
  await enter(name, 'UNITS', { ITEMS: 'Tea' }, 5);
  await enter(name, 'EXTRA', { ITEMS: 'Tea' }, 7);
  return folder;
}

it('builds a type from nothing, and applies edits whole against the expected version', async () => {
  const edits = [
    { action: 'SET', kind: 'MODEL', settings: { circular: { iterate: true } } },
    add('TREE', 'T', { versions: [{ shape: { form: 'levels', record: 'R', root: 'All', levels: ['d'] } }] }),
    add('DIMENSION', 'D', { tree: { name: 'T' } }),
    add('CUBE', 'A', { dimensions: ['D'] }),
    { action: 'COPY', kind: 'CUBE', name: 'A', newName: 'B' },
    set('CUBE', 'B', { rule: 'F * 2' }),
    add('FUNCTION', 'F', { rule: 'A' }),
    add('EXPLICIT_SET', 'S', { dimensions: ['D'] }),
    add('ORGANIZER', 'O', { cubes: ['A'] }),
    add('RECORD', 'R', {
      rows: [
        ['d', 'a'],
        ["'; drop table x --", 4],
      ],
    }),
    add('COLLECTION', 'C', { record: 'R', cubes: ['A'] }),
  ];
  const drafted = await draft('BUILT', 0, edits);
  expect(await edit('built', 0, edits)).toEqual(drafted);
  await create('BUILT', 'BUILT');
  expect(await read('BUILT', 'B')).toBe(8);

  const move = { action: 'MOVE', kind: 'CUBE', name: 'B', position: 0 };
  await expect(edit('BUILT', 0, [])).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  await expect(edit('BUILT', 1, [move, { ...remove('CUBE', 'A'), force: false }])).rejects.toMatchObject({
    code: 'IN_USE',
  });
  await expect(edit('BUILT', 1, [{ ...move, position: null }])).rejects.toThrow(
    'Edit 1: to move a cube needs position',
  );
  const rivals = await Promise.allSettled([
    edit('BUILT', 1, [move]),
    edit('BUILT', 1, [move, remove('ORGANIZER', 'O')]),
  ]);
  expect(
    rivals.map((rival) => (rival.status === 'fulfilled' ? rival.value.version : rival.reason.code)).sort(),
  ).toEqual([2, 'STALE_VERSION']);

  const answer = await stack.admin(
    `query ($edits: [Edit!]) {
      definitionVersions(type: "BUILT") { version author }
      partUses(type: "BUILT", kind: DIMENSION, name: "d", version: 1) { kind name setting }
      relatedCubes(type: "BUILT", cubes: ["A"], relation: CIRCULAR_SYSTEM, version: 1, edits: $edits)
      compareDefinitions(type: "BUILT", from: 1) { change kind settings { setting before after } } }`,
    { edits: [set('CUBE', 'A', { rule: 'B / 4' })] },
  );
  expect(answer.definitionVersions).toEqual([2, 1].map((version) => ({ version, author: 'admin' })));
  expect(answer.partUses.at(-1)).toEqual({ kind: 'EXPLICIT_SET', name: 'S', setting: 'dimensions' });
  expect(answer.relatedCubes).toEqual(['A', 'B']);
  expect(answer.compareDefinitions[0]).toEqual({
    change: 'CHANGED',
    kind: 'MODEL',
    settings: [{ setting: 'cubes', before: ['A', 'B'], after: ['B', 'A'] }],
  });
});

it('validates a draft, and saves what is invalid or would not load only when told to', async () => {
  await stack.push(files('FAULTY'));
  const slip = [set('CUBE', 'SALES', { rule: 'UNITS * PRISE' })];
  const drafted = await draft('FAULTY', 1, slip);
  expect(drafted).toMatchObject({
    valid: false,
    diagnostics: [{ line: 10, message: expect.stringContaining('PRISE') }],
  });
  expect(drafted.text).toBe(files('FAULTY')['model.yaml'].replace('PRICE + EXTRA', 'PRISE'));
  expect(await draft('FAULTY', 1, [], 'text: "format: [1"')).toMatchObject({
    valid: false,
    model: null,
    diagnostics: [{ line: 1 }],
  });
  await expect(edit('FAULTY', 1, slip)).rejects.toMatchObject({ code: 'MODEL_INVALID' });
  await expect(edit('FAULTY', 1, [remove('FUNCTION', 'HALF')])).rejects.toMatchObject({ code: 'DATA_INVALID' });
  expect(await edit('FAULTY', 1, slip, 'allowInvalid: true')).toMatchObject({ version: 2, valid: false });
  expect((await stack.admin('{ definition(type: "FAULTY") { model } }')).definition.model).toEqual(drafted.model);
  await expect(create('FAULTY', 'FAULTY')).rejects.toMatchObject({ code: 'MODEL_INVALID' });
  expect(await restore('FAULTY', 1, 2)).toMatchObject({ version: 3, valid: true });
});

it('keeps entered data through renames of every kind, and through a restore that undoes them', async () => {
  await entered('KEPT');
  await stack.admin(
    'mutation { attachTree(instance: "KEPT", dimension: "ITEMS", tree: { name: "RANGE", overrides: "SPECIAL" }) { warning } }',
  );
  const swap = [rename('CUBE', 'EXTRA', 'X'), rename('CUBE', 'UNITS', 'EXTRA'), rename('CUBE', 'X', 'UNITS')];
  const others = [
    rename('DIMENSION', 'ITEMS', 'GOODS'),
    rename('FUNCTION', 'HALF', 'FIFTY'),
    rename('TREE', 'RANGE', 'LINE'),
  ];
  await stack.query(`mutation { saveGridDefinition(type: "KEPT", name: "G", collection: "PLAN", view: { rows: ["items"],
    dimensions: [{ dimension: "ITEMS", filter: "HALF", drill: "ITEMS" }], cubeOrder: ["EXTRA", "UNITS"] }) { name } }`);
  expect((await edit('KEPT', 1, [...swap, ...others])).text).toContain('rule: EXTRA * PRICE + UNITS } # the result');
  const shared = '{ gridView(instance: "KEPT", grid: "G") { rows cubeOrder dimensions { dimension filter drill } } }';
  expect((await stack.query(shared)).gridView).toEqual({
    rows: ['GOODS'],
    cubeOrder: ['UNITS', 'EXTRA'],
    dimensions: [{ dimension: 'GOODS', filter: 'FIFTY', drill: 'ITEMS' }],
  });
  // It still runs the first version.
  await enter('KEPT', 'EXTRA', { ITEMS: 'Jam' }, 1);
  await stack.query('mutation { copyInstance(id: "KEPT", newId: "TWIN") { id } }');
  await expect(edit('KEPT', 2, [rename('RECORD', 'STOCK', 'SOLD')])).rejects.toThrow('unload KEPT first');
  await unload('KEPT');
  await edit('KEPT', 2, [rename('RECORD', 'STOCK', 'SOLD'), rename('RECORD', 'SPECIAL', 'STOCK')]);
  for (const id of ['KEPT', 'TWIN']) {
    await reload(id);
    const cells = ['Tea', 'Jam', 'Food'].map((GOODS) => read(id, 'SALES', { GOODS }));
    expect(await Promise.all(cells)).toEqual([57, 21, 50]);
  }
  await enter('KEPT', 'EXTRA', { GOODS: 'Tea' }, 6);
  await enter('KEPT', 'UNITS', { GOODS: 'Tea' }, 8);
  await create('FRESH', 'KEPT');
  expect(await read('FRESH', 'SALES')).toBe(10 + 50);
  for (const id of ['KEPT', 'TWIN', 'FRESH']) await unload(id);

  const restored = await restore('KEPT', 1, 3);
  expect([restored.text, restored.stranded]).toEqual([files('KEPT')['model.yaml'], []]);
  expect(texts(restored.changes)).toContain('Renamed dimension GOODS to ITEMS (tree)');
  await reload('KEPT');
  expect([await read('KEPT', 'UNITS', { ITEMS: 'Tea' }), await read('KEPT', 'SALES')]).toEqual([6, 68 + 50]);
});

it('says what a change would strand, and needs that confirmed', async () => {
  await entered('LOST');
  const stranded = async (...edits: object[]): Promise<string[]> => texts((await draft('LOST', 1, edits)).stranded);
  const extra = '1 entered value of EXTRA in instance LOST';
  expect(await stranded(set('CUBE', 'EXTRA', { dimensions: [] }))).toEqual([
    `${extra}: the dimension ITEMS is detached`,
  ]);
  expect(await stranded(set('CUBE', 'EXTRA', { format: 'text' }))).toEqual([
    `${extra}: its format changes from number to text`,
  ]);
  expect(await stranded(set('CUBE', 'EXTRA', { rule: '1' }))).toEqual([`${extra}: a rule now calculates it`]);
  expect(await stranded(remove('CUBE', 'EXTRA'), rename('CUBE', 'PRICE', 'EXTRA'))).toEqual([
    `${extra}: the cube is removed`,
  ]);
  expect(
    await stranded(set('CUBE', 'EXTRA', { rule: 'INPUT()' }), remove('CUBE', 'PRICE'), remove('CUBE', 'SALES')),
  ).toEqual([]);

  const edits = [remove('COLLECTION', 'PLAN')];
  const units = '2 values of UNITS in record STOCK of instance LOST: the cube is no longer loaded from that field';
  await expect(edit('LOST', 1, edits)).rejects.toMatchObject({
    code: 'CONFIRMATION_NEEDED',
    message: expect.stringContaining(units),
  });
  await edit('LOST', 1, edits, 'confirm: true');
  await reload('LOST');
  expect(await read('LOST', 'SALES', { ITEMS: 'Tea' })).toBe(7);
  await restore('LOST', 1, 2);
  await reload('LOST');
  expect(await read('LOST', 'SALES', { ITEMS: 'Tea' })).toBe(57);
});

it('keeps an instance running whose own rows would not load under the newest version', async () => {
  const folder = await entered('RUNNING');
  const again = () => stack.admin('mutation { reloadInstance(id: "RUNNING") { id } }');
  const loop = { form: 'links', record: 'STOCK', parent: 'items', child: 'items' };
  const faults: [object[], string][] = [
    [[set('TREE', 'RANGE', { versions: [{ shape: loop }] })], 'Tea'],
    [[set('CUBE', 'UNITS', { dimensions: [] })], 'UNITS is 2 here, but 5'],
    [[set('CUBE', 'SALES', { rule: 'UNITS *' })], 'model.yaml'],
  ];
  let version = 1;
  for (const [edits, reason] of faults) {
    await edit('RUNNING', version++, edits, 'confirm: true, allowInvalid: true');
    await expect(again()).rejects.toThrow(new RegExp(`RUNNING keeps running as it was.*${reason}`));
    expect(await read('RUNNING', 'SALES', { ITEMS: 'Tea' })).toBe(57);
    await restore('RUNNING', 1, version++, 'confirm: true');
  }
  // The folder's one row fits this model, and the instance's two do not.
  const model = files('RUNNING')['model.yaml'].replace('UNITS: { dimensions: [ITEMS] }', 'UNITS: { dimensions: [] }');
  writeFileSync(join(folder, 'model.yaml'), model);
  writeFileSync(join(folder, 'data/STOCK.csv'), 'items,units\nTea,1\n');
  expect(await stack.cli('push', folder, '--instance', 'RUNNING', '--confirm')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /UNITS is 2 here.*\n1 error\nerror: RUNNING keeps running as it was, as it would not load again\n$/s,
    ),
  });
  version++;
  await restore('RUNNING', 1, version++, 'confirm: true');
  await edit('RUNNING', version++, faults[0][0], 'allowInvalid: true');
  await unload('RUNNING');
  await expect(again()).rejects.toThrow(/RUNNING is not loaded; mend this or restore an earlier version.*Tea/);
  await restore('RUNNING', 1, version);
  await again();
  expect(await read('RUNNING', 'SALES', { ITEMS: 'Tea' })).toBe(57);
  await unload('RUNNING');
});

it('fits the tables to new fields and records, also for instances that come later and for captures', async () => {
  await entered('GROWN');
  const { exportCapture } = await stack.admin('mutation { exportCapture(instance: "GROWN") { url } }');
  await stack.admin(
    `mutation { importCapture(file: "${exportCapture.url.split('/').at(-1)}", id: "CAUGHT") { messages { code } } }`,
  );
  await edit('GROWN', 1, [
    add('CUBE', 'RETURNS', { dimensions: ['ITEMS'] }),
    set('COLLECTION', 'PLAN', { cubes: ['UNITS', 'RETURNS'] }),
    add('RECORD', 'RESULTS', { mode: 'writable', scenarioManaged: true }),
    add('COLLECTION', 'OUT', { record: 'RESULTS', cubes: ['SALES'] }),
  ]);
  await create('LATER', 'GROWN');
  for (const [id, units] of [
    ['GROWN', 5],
    ['CAUGHT', 5],
    ['LATER', 1],
  ] as const) {
    await reload(id);
    await enter(id, 'RETURNS', { ITEMS: 'Tea' }, 3);
    await stack.query(`mutation { recalculate(instance: "${id}") { id } }`);
    await reload(id);
    expect([await read(id, 'UNITS', { ITEMS: 'Tea' }), await read(id, 'RETURNS', { ITEMS: 'Tea' })]).toEqual([
      units,
      3,
    ]);
    await unload(id);
  }
  await expect(edit('GROWN', 2, [set('RECORD', 'STOCK', { scenarioManaged: false })])).rejects.toThrow(
    'replaces the rows of record STOCK',
  );
});

it('warns of each change to a pushed file that only another push can carry out', async () => {
  await stack.push(files('UNREAD'));
  const warnings = async (...edits: object[]): Promise<string[]> =>
    (await draft('UNREAD', 1, edits)).messages.map(({ code, text }: Answer) => `${code} ${text.split(';')[0]}`);
  const readings = {
    file: 'other.csv',
    csv: { decimal: ',' },
    derive: [{ field: 'a', template: '{b}' }],
    unpivot: { from: 'a', into: 'b', value: 'c' },
  };
  for (const [key, value] of Object.entries(readings))
    expect(await warnings(set('RECORD', 'STOCK', { mode: 'readOnce', [key]: value }))).toEqual([
      `PUSH_NEEDED Record STOCK keeps the rows that it has, as its ${key} can act only in a push`,
    ]);
  const levels = { form: 'levels', record: 'STOCK', root: 'All', levels: ['aisle', 'items'] };
  expect(await warnings(set('TREE', 'RANGE', { versions: [{ shape: levels }] }))).toEqual([
    'PUSH_NEEDED Record STOCK will have nothing in AISLE, which no push has stored',
  ]);
  const returns = [
    add('CUBE', 'BACK', { dimensions: ['ITEMS'] }),
    set('COLLECTION', 'PLAN', { cubes: ['UNITS', 'BACK'] }),
  ];
  expect(await warnings(...returns, rename('RECORD', 'STOCK', 'SHELF'))).toEqual([]);
});

it('shows the same in a push, where a rename must be named', async () => {
  const folder = await entered('PUSHED');
  const path = join(folder, 'model.yaml');
  writeFileSync(path, readFileSync(path, 'utf8').replaceAll('EXTRA', 'BONUS'));
  const push = (...args: string[]) => stack.cli('push', folder, '--instance', 'PUSHED', ...args);
  expect((await push('--dry-run')).stdout).toBe(`Removed cube EXTRA
Added cube BONUS
Changed cube SALES (rule)
Stranded: 1 entered value of EXTRA in instance PUSHED: the cube is removed
Would store PUSHED, version 2, with --confirm
`);
  expect(await push()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('would strand 1 entered value of EXTRA'),
  });
  expect(await push('--rename', 'EXTRA=BONSU')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No part is EXTRA'),
  });
  expect((await push('--rename', 'extra=bonus')).stdout).toBe('Stored PUSHED, version 2\nLoaded PUSHED\n');
  expect(await read('PUSHED', 'SALES', { ITEMS: 'Tea' })).toBe(57);
  writeFileSync(path, files('PUSHED')['model.yaml']);
  expect((await push('--confirm')).stdout).toMatch(/^Stranded: .*\nStored PUSHED, version 3/);
});
