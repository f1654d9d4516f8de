import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { openFolder } from '#folder';
import { sharedStack, type Stack } from '#testing';

const model = (name: string, rule = 'UNITS * PRICE'): string => `format: 1
name: ${name}
dimensions:
  ITEMS: { total: ALL }
cubes:
  UPLIFT: { value: 0 }
  UNITS: { dimensions: [ITEMS] }
  PRICE: { dimensions: [ITEMS] }
  SALES: { dimensions: [ITEMS], rule: ${rule} + UPLIFT }
collections:
  PLAN: { record: UNITS, cubes: [UNITS] }
  PRICES: { record: PRICES, cubes: [PRICE] }
  RESULT: { record: SALES, cubes: [SALES] }
records:
  UNITS: { file: units.csv, mode: readWrite, scenarioManaged: true }
  PRICES: { mode: readable }
  SALES: { mode: writable, scenarioManaged: true }
`;
const files = (name: string, rule?: string): Record<string, string> => ({
  'model.yaml': model(name, rule),
  'units.csv': 'items;units\nTea;1\n"=1+1";2\n',
  'data/PRICES.csv': 'ITEMS,PRICE\nTea,10\n=1+1,100\n',
});

let stack: Stack;
let database: pg.Pool;
beforeAll(async () => {
  stack = await sharedStack();
  database = new pg.Pool({ connectionString: stack.databaseUrl });
}, 180_000);
afterAll(async () => {
  await database?.end();
  await stack?.stop();
});

const sql = async (text: string) => (await database.query({ text, rowMode: 'array' })).rows;
const sales = async (id: string) =>
  (await stack.query('query ($id: ID!) { cells(instance: $id, cells: [{ cube: "SALES" }]) { value } }', { id }))
    .cells[0].value;
const enter = (id: string, cells: object[], key?: string) =>
  stack.query(
    'mutation ($id: ID!, $cells: [CellEntry!]!, $key: String) { setData(instance: $id, cells: $cells, requestKey: $key, createMembers: true) { id } }',
    { id, cells, key },
  );
const units = (item: string, value: number) => ({ cube: 'UNITS', at: { ITEMS: item }, value });
const uplift = (value: number) => ({ cube: 'UPLIFT', value });

async function stage(bytes: Uint8Array | string): Promise<string> {
  const headers = { authorization: `Bearer ${stack.token}`, 'content-type': 'application/octet-stream' };
  const response = await fetch(`${stack.url}/files?name=file`, { method: 'POST', headers, body: bytes });
  return ((await response.json()) as { id: string }).id;
}

it('keeps entries through a later push, and gives a folder that has them', async () => {
  const folder = await stack.push(files('KIOSK'), 'kiosk');
  await enter('KIOSK', [units('Tea', 0.1 + 0.2), uplift(1)]);
  writeFileSync(join(folder, 'model.yaml'), model('KIOSK', '2 * UNITS * PRICE'));
  writeFileSync(join(folder, 'units.csv'), 'ITEMS,UNITS\nTea,7\n');
  const pushed = await stack.cli('push', folder, '--instance', 'kiosk');
  expect(pushed).toMatchObject({
    stdout: 'Stored KIOSK, version 2\nLoaded KIOSK\n',
    stderr: expect.stringContaining('ROWS_KEPT'),
  });
  expect(await sales('KIOSK')).toBeCloseTo(408);

  expect((await stack.cli('pull', folder, '--instance', 'kiosk')).stderr).toContain('add --overwrite');
  expect(readFileSync(join(folder, 'model.yaml'), 'utf8')).toContain('units.csv');
  await stack.cli('pull', 'pulled', '--instance', 'kiosk');
  const pulled = await openFolder(join(stack.folder, 'pulled'));
  expect([pulled.get('SALES'), pulled.get('UNITS', { ITEMS: 'Tea' })]).toEqual([await sales('KIOSK'), 0.1 + 0.2]);
  await stack.cli('pull', 'type', '--type', 'kiosk');
  expect((await openFolder(join(stack.folder, 'type'))).get('SALES')).toBe(140);

  await stack.cli('push', folder, '--instance', 'kiosk', '--overwrite');
  expect(await sales('KIOSK')).toBe(140);
  await stack.cli('push', 'pulled', '--instance', 'kiosk_again');
  expect(await sales('KIOSK_AGAIN')).toBe(pulled.get('SALES'));
}, 240_000);

it('takes in outside changes at a recalculation, and saves the results where SQL can read them', async () => {
  await stack.push(files('TILL'), 'TILL');
  await sql(`UPDATE records_till.prices SET price = 20 WHERE items = 'Tea'`);
  expect(await sales('TILL')).toBe(210);
  await stack.query('mutation { recalculate(instance: "TILL") { id } }');
  expect(await sql('SELECT probinst, items, sales FROM records_till.sales ORDER BY sales')).toEqual([
    ['TILL', 'Tea', 20],
    ['TILL', '=1+1', 200],
  ]);
}, 120_000);

it('serves nothing that failed to commit, and applies a request key once', async () => {
  await enter('TILL', [units('Tea', 2)], 'first');
  await enter('TILL', [units('Tea', 3)]);
  await sql('ALTER TABLE records_till.units ADD CHECK (units < 50)');
  await expect(enter('TILL', [uplift(9), units('New', 50)])).rejects.toMatchObject({ code: 'DATA_INVALID' });
  expect(await sales('TILL')).toBe(260);
  await enter('TILL', [units('Tea', 2)], 'first');
  expect(await sales('TILL')).toBe(260);
});

it('imports a capture as an instance with the same numbers and its own rows', async () => {
  await enter('TILL', [uplift(0.5)]);
  const { url } = (await stack.admin('mutation { exportCapture(instance: "TILL") { url } }')).exportCapture;
  const zip = await fetch(stack.url + url, { headers: { authorization: `Bearer ${stack.token}` } });
  const file = await stage(new Uint8Array(await zip.arrayBuffer()));
  const importAs = (id?: string, type?: string) =>
    stack.admin(
      'mutation ($file: ID!, $id: ID, $type: String) { importCapture(file: $file, id: $id, type: $type) { instance { type } messages { text } } }',
      { file, id, type },
    );
  await expect(importAs(undefined, 'TILL_HALF')).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  expect(await sql(`SELECT FROM cubewright.analytic_type WHERE name = 'TILL_HALF'`)).toEqual([]);
  await sql('UPDATE records_till.prices SET price = 0');
  expect((await importAs('TILL_SAME')).importCapture).toEqual({ instance: { type: 'TILL' }, messages: [] });
  expect((await importAs('TILL_OTHER', 'till_renamed')).importCapture).toEqual({
    instance: { type: 'TILL_RENAMED' },
    messages: [],
  });
  expect([await sales('TILL_SAME'), await sales('TILL_OTHER')]).toEqual([261, 261]);
}, 120_000);

it.each([
  ['summed duplicates', { 'model.yaml': model('KIOSK_BAD').replace('cubes: [UNITS]', '$&, duplicates: sum') }],
  ['is 2 here, but 1 on line 2', { 'units.csv': 'ITEMS,UNITS\nTea,1\nTea,2\n' }],
  ['gone.csv of record UNITS does not exist', { 'model.yaml': model('KIOSK_BAD').replace('units.csv', 'gone.csv') }],
])('stores nothing of a folder with the fault: %s', async (fault, faulty) => {
  await expect(stack.push({ ...files('KIOSK_BAD'), ...faulty })).rejects.toThrow(fault);
  expect(await sql(`SELECT FROM cubewright.analytic_type WHERE name = 'KIOSK_BAD'`)).toEqual([]);
});

it('refuses a path that leaves the folder', async () => {
  const pushing = stack.admin('mutation ($files: [FolderFile!]!) { pushFolder(files: $files) { type } }', {
    files: [{ path: 'data/../../model.yaml', file: await stage(model('KIOSK_BAD')) }],
  });
  await expect(pushing).rejects.toThrow('cannot be a file of the folder');
});
