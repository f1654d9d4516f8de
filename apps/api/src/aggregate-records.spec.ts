import pg from 'pg';
import { sharedStack, type Stack } from '#testing';

const version = (setId: string, effectiveDate: string, group: string): string =>
  `    - { setId: ${setId}, effectiveDate: ${effectiveDate}, nodes: { All: { ${group}: [Tea], Rest: [Milk] } } }`;

const FILES = {
  'model.yaml': `format: 1
name: PERSISTED
dimensions:
  ITEM: { tree: { name: ITEMS, setId: EAST } }
cubes:
  QTY: { dimensions: [ITEM] }
collections:
  EVERY: { record: QTYS, cubes: [QTY], aggregateRecord: ALL_TOTALS, persist: { ITEM: all } }
  TOP: { record: COPIES, cubes: [QTY], aggregateRecord: ROOT_TOTAL, persist: { ITEM: root } }
records:
  QTYS: { file: qtys.csv }
  ALL_TOTALS: { mode: writable }
  COPIES: { mode: writable }
  ROOT_TOTAL: { mode: writable }
trees:
  ITEMS:
${version('EAST', '2020-01-01', 'East')}
${version('WEST', '2020-01-01', 'OldWest')}
${version('WEST', '2022-01-01', 'NewWest')}
`,
  'qtys.csv': 'ITEM,QTY\nTea,1\nMilk,2\n',
};

let stack: Stack;

beforeAll(async () => {
  stack = await sharedStack();
  await stack.push(FILES, 'PERSISTED');
}, 180_000);
afterAll(() => stack?.stop());

async function saved(table: string): Promise<object> {
  await stack.query('mutation { recalculate(instance: "PERSISTED") { id } }');
  const client = new pg.Client(stack.databaseUrl);
  await client.connect();
  const query = client.query({ text: `SELECT item, qty FROM records_persisted.${table}`, rowMode: 'array' });
  return Object.fromEntries((await query.finally(() => client.end())).rows);
}

test('aggregate records hold the totals of the version of the tree that the instance has', async () => {
  expect(await saved('all_totals')).toEqual({ All: 3, East: 1, Rest: 2 });
  expect(await saved('root_total')).toEqual({ All: 3 });
  await stack.query(`mutation {
    attachTree(instance: "PERSISTED", dimension: "ITEM", tree: { name: "ITEMS", setId: "WEST", effectiveDate: "2020-01-01" }) { warning }
    unloadInstance(id: "PERSISTED") { id }
    loadInstance(id: "PERSISTED") { id } }`);
  expect(await saved('all_totals')).toEqual({ All: 3, OldWest: 1, Rest: 2 });
});
