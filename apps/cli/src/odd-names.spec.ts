import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import pg from 'pg';
import { readSheet } from 'read-excel-file/node';
import { collectionReport, readFolder, writeReports, type OutputFormat } from '#folder';
import { openFolder } from '#library';
import { sharedStack, type Answer, type Stack } from '#testing';
import { linesOf } from './testing/run-command.js';
import { fetchFile, importCapture, uploadFile } from './testing/server-files.js';

/** Each is a member, a text, a member cube's value, a node of a tree and the name of a field. */
const NAMES = ['__proto__', 'constructor', "'; drop table x --", '=1+1'];
const [KEY, AMOUNT, REMARK, TWIN] = NAMES.map((name) => JSON.stringify(name));

const FILES = {
  'model.yaml': `format: 1
name: ODD_NAMES
dimensions:
  ITEM: { total: All }
  GROUP: { tree: GROUPS }
cubes:
  AMOUNT: { dimensions: [ITEM] }
  REMARK: { dimensions: [ITEM], format: text }
  TWIN: { dimensions: [ITEM], format: member, memberOf: ITEM }
  SPARE: { dimensions: [ITEM] }
  NAMED: { rule: ${JSON.stringify(NAMES.map((name) => `AMOUNT[ITEM:${name}]`).join(' + '))} }
collections:
  PLAN: { record: ITEMS, cubes: [AMOUNT, REMARK, TWIN], fields: { ITEM: ${KEY}, AMOUNT: ${AMOUNT}, REMARK: ${REMARK}, TWIN: ${TWIN} } }
records:
  ITEMS: { mode: readWrite, scenarioManaged: true, types: { ${KEY}: text, ${AMOUNT}: number } }
trees:
  GROUPS: { nodes: { ${KEY}: { ${AMOUNT}: [${REMARK}], ${TWIN}: [] } } }
`,
  'data/ITEMS.csv': [NAMES, ...NAMES.map((name, i) => [name, i + 1, name, name])].join('\n'),
};
const rowsFrom = (first: number) => NAMES.map((name, i) => [name, first + i, name, name]);
const guarded = (rows: unknown[][]) => rows.map((row) => row.map((cell) => String(cell).replace(/^=/, "'=")));

let stack: Stack;
let folder: string;
beforeAll(async () => {
  stack = await sharedStack();
  folder = await stack.push(FILES, 'ODD_NAMES');
}, 180_000);
afterAll(() => stack?.stop());

const ask = async (query: string, variables?: object): Promise<Answer> =>
  Object.values(await stack.query(query.replace('$ID', 'instance: "ODD_NAMES"'), variables))[0];

async function servedRows(instance = 'ODD_NAMES'): Promise<unknown[][]> {
  const { rows } = await ask(
    `{ getData(instance: "${instance}", collection: "PLAN") { rows { members cells { value } } } }`,
  );
  return rows.slice(1).map(({ members, cells }: Answer) => [...members, ...cells.map(({ value }: Answer) => value)]);
}

async function enter(cube: string, first: number): Promise<void> {
  const cells = NAMES.map((ITEM, i) => ({ cube, at: { ITEM }, value: first + i }));
  await ask('mutation ($cells: [CellEntry!]!) { setData($ID, cells: $cells) { id } }', { cells });
}

test('through the library', async () => {
  const plan = await openFolder(folder);
  expect([...plan.rows('PLAN')].map(Object.values)).toEqual(rowsFrom(1));
  expect(plan.members('GROUP').map(({ name }) => name)).toEqual(NAMES);
  NAMES.forEach((ITEM, i) => plan.set('AMOUNT', { ITEM }, 10 * (i + 1)));
  expect([plan.get('NAMED'), ...NAMES.map((ITEM) => plan.get('AMOUNT', { ITEM }))]).toEqual([100, 10, 20, 30, 40]);
  expect(() => plan.get('AMOUNT', { ITEM: 'toString' })).toThrow(expect.objectContaining({ code: 'NOT_FOUND' }));
});

test('through the command line and each of its formats', async () => {
  const entries = NAMES.flatMap((name, i) => ['--set', `AMOUNT[ITEM:${name}]=${5 + i}`]);
  const json = linesOf('calc', folder, 'PLAN', '--format', 'json', ...entries).join('');
  expect(JSON.parse(json).map(Object.values)).toEqual(rowsFrom(5));

  const instance = (await readFolder(folder))();
  const written = async (format: OutputFormat): Promise<Buffer> => {
    const report = collectionReport(instance, instance.model, instance.model.collections[0]);
    const chunks = [];
    for await (const chunk of writeReports([report], format, () => undefined)) chunks.push(Buffer.from(chunk));
    return Buffer.concat(chunks);
  };
  expect(parse(await written('csv')).slice(1)).toEqual(guarded(rowsFrom(1)));
  expect((await readSheet(await written('xlsx'))).slice(1)).toEqual(rowsFrom(1));
  const lines = String(await written('table'))
    .trim()
    .split('\n')
    .slice(2);
  expect(lines.map((line) => line.split(/ {2,}/))).toEqual(rowsFrom(1).map((row) => row.map(String)));
});

test('through GraphQL', async () => {
  await enter('AMOUNT', 11);
  expect(await servedRows()).toEqual(rowsFrom(11));
  const cells = NAMES.map((ITEM) => ({ cube: 'REMARK', at: { ITEM } }));
  expect(await ask('query ($cells: [CellRef!]!) { cells($ID, cells: $cells) { value } }', { cells })).toEqual(
    NAMES.map((value) => ({ value })),
  );
  expect(await ask('{ members($ID, dimension: "GROUP") { name } }')).toEqual(NAMES.map((name) => ({ name })));
  const grid = await ask('{ grid($ID, collection: "PLAN") { rows { name key } cells { value } } }');
  expect(grid.rows.slice(1)).toEqual(NAMES.map((name) => [{ name, key: name }]));
  expect(grid.cells.slice(1)).toEqual(rowsFrom(11).map(([, ...values]) => values.map((value) => ({ value }))));
  const { changes } = await ask('{ history($ID, limit: 1) { changes { cells { at } } } }');
  expect(changes[0].cells).toEqual(NAMES.map((ITEM) => ({ at: { ITEM } })));
});

test('through uploads and downloads', async () => {
  const rows = guarded(rowsFrom(21));
  for (const format of ['CSV', 'XLSX']) {
    expect(await uploadFile(stack, 'ODD_NAMES', [NAMES, ...rows].join('\n'))).toEqual([]);
    const { url } = await ask(`mutation { download($ID, collection: "PLAN", format: ${format}) { url } }`);
    const file = await fetchFile(stack, url);
    expect((format === 'CSV' ? parse(file, { bom: true }) : await readSheet(file)).slice(1)).toEqual(
      format === 'CSV' ? rows : rowsFrom(21),
    );
    await enter('AMOUNT', 0);
    await uploadFile(stack, 'ODD_NAMES', file);
    expect(await servedRows()).toEqual(rowsFrom(21));
  }
});

test('through SQL and a reload', async () => {
  await enter('AMOUNT', 31);
  const database = new pg.Client({ connectionString: stack.databaseUrl });
  await database.connect();
  const columns = NAMES.map(pg.escapeIdentifier).join(', ');
  const text = `select ${columns} from records_odd_names.items where probinst = 'ODD_NAMES' order by 2`;
  const { rows } = await database.query({ text, rowMode: 'array' }).finally(() => database.end());
  expect(rows).toEqual(rowsFrom(31));
  await stack.admin('mutation { reloadInstance(id: "ODD_NAMES") { id } }');
  expect(await servedRows()).toEqual(rowsFrom(31));
});

test('through a pull and a capture', async () => {
  await enter('AMOUNT', 41);
  await enter('SPARE', 51);
  await stack.cli('pull', 'pulled', '--instance', 'ODD_NAMES');
  const pulled = await openFolder(join(stack.folder, 'pulled'));
  expect([...pulled.rows('PLAN')].map(Object.values)).toEqual(rowsFrom(41));
  expect(NAMES.map((ITEM) => pulled.get('SPARE', { ITEM }))).toEqual([51, 52, 53, 54]);
  expect(parse(readFileSync(join(stack.folder, 'pulled/data/ITEMS.csv')))[0]).toEqual(NAMES);

  const { url } = (await stack.admin('mutation { exportCapture(instance: "ODD_NAMES") { url } }')).exportCapture;
  expect(await importCapture(stack, await fetchFile(stack, url), 'ODD_NAMES_COPY')).toEqual([]);
  expect(await servedRows('ODD_NAMES_COPY')).toEqual(rowsFrom(41));
});
