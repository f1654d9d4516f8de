import pg from 'pg';
import { sharedStack, type Answer, type Stack } from '#testing';

const MODEL = `format: 1
name: OUTSIDE
dimensions:
  ITEM: { total: ALL_ITEMS }
cubes:
  QTY: { dimensions: [ITEM] }
  PRICE: { dimensions: [ITEM] }
  GOAL: { dimensions: [ITEM] }
  SALES: { dimensions: [ITEM], rule: QTY * PRICE }
collections:
  SOLD_IN: { record: SOLD, cubes: [QTY] }
  PRICES_IN: { record: PRICES, cubes: [PRICE] }
  GOALS_IN: { record: GOALS, cubes: [GOAL] }
records:
  SOLD: { source: OUTSIDE_ERP, table: outside.sold, mode: readable }
  PRICES: { source: OUTSIDE_ERP, query: "SELECT item, cents / 100.0 AS price FROM outside.prices WHERE list = %ProbInst" }
  GOALS: { source: OUTSIDE_ERP, table: outside.open_goals, mode: readWrite }
`;

let stack: Stack;
let erp: pg.Client;

beforeAll(async () => {
  stack = await sharedStack();
  erp = new pg.Client(stack.databaseUrl);
  await erp.connect();
  await erp.query(`
    CREATE SCHEMA outside;
    CREATE TABLE outside.orders (item text, qty integer);
    INSERT INTO outside.orders VALUES ('Tea', 1), ('Tea', 2), ('Milk', 4);
    CREATE VIEW outside.sold AS SELECT item, sum(qty) AS qty FROM outside.orders GROUP BY item;
    CREATE TABLE outside.prices (list text, item text, cents integer);
    INSERT INTO outside.prices VALUES ('OUTSIDE', 'Tea', 250), ('OUTSIDE', 'Milk', 100), ('OTHER', 'Tea', 1);
    CREATE TABLE outside.goals (item text, goal numeric, closed boolean DEFAULT false);
    INSERT INTO outside.goals VALUES ('Tea', 5, false), ('Tea', 99, true);
    CREATE VIEW outside.open_goals AS SELECT item, goal FROM outside.goals WHERE NOT closed`);
  await stack.admin('mutation ($url: String!) { saveConnection(name: "OUTSIDE_ERP", url: $url) { name } }', {
    url: stack.databaseUrl,
  });
  await stack.push({ 'model.yaml': MODEL }, 'OUTSIDE');
}, 180_000);
afterAll(async () => {
  await erp?.end();
  await stack?.stop();
});

const total = async (cube: string): Promise<Answer> =>
  (await stack.query(`{ cells(instance: "OUTSIDE", cells: [{ cube: "${cube}" }]) { value } }`)).cells[0].value;

test('a view is read again at a recalculation, and a query only at a load', async () => {
  expect(await total('SALES')).toBe(3 * 2.5 + 4);
  await erp.query(`INSERT INTO outside.orders VALUES ('Tea', 7); UPDATE outside.prices SET cents = cents * 2`);
  expect(await total('SALES')).toBe(3 * 2.5 + 4);
  await stack.query('mutation { recalculate(instance: "OUTSIDE") { id } }');
  expect(await total('SALES')).toBe(10 * 2.5 + 4);
  await stack.query('mutation { unloadInstance(id: "OUTSIDE") { id } loadInstance(id: "OUTSIDE") { id } }');
  expect(await total('SALES')).toBe(10 * 5 + 4 * 2);
});

test('entries go through an updatable view, to the rows that it shows', async () => {
  const cells =
    '[{ cube: "GOAL", at: { ITEM: "Tea" }, value: 6.25 }, { cube: "GOAL", at: { ITEM: "Milk" }, value: 8 }]';
  await stack.query(`mutation { setData(instance: "OUTSIDE", cells: ${cells}) { id } }`);
  const { rows } = await erp.query({ text: 'SELECT item, goal FROM outside.goals ORDER BY goal', rowMode: 'array' });
  expect(rows).toEqual([
    ['Tea', '6.25'],
    ['Milk', '8'],
    ['Tea', '99'],
  ]);
});
