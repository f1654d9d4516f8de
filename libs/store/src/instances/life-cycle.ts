import { CubewrightError, discardEntries, type DiscardOptions, type InstanceState } from '#types';
import { readJournal, restartJournal } from '../journal/journal.js';
import { readImage } from '../records/record-images.js';
import { dropTable } from '../records/table-definition.js';
import {
  aboutSet,
  inSet,
  readShapes,
  rowSetOf,
  spaceOf,
  tableOf,
  typeSpace,
  type RowSet,
  type TableShape,
} from '../records/table-shape.js';
import { lockSet, replaceRows } from '../records/write-rows.js';
import { withoutNul, type Queryable } from '../sql.js';
import { noSuchInstance } from './instance-id.js';
import { deleteOutside } from './outside-rows.js';

// Each function here runs in the caller's transaction.

export interface InstanceRow {
  id: string;
  type: string;
  description?: string | null;
  user: string;
  privateRecords?: boolean;
  /** Deletes an unloaded instance that has the ID. */
  replace?: boolean;
}

type Placed = Parameters<typeof spaceOf>[0];

export const isOwnScenario = ({ source, scenarioManaged }: TableShape): boolean =>
  scenarioManaged && source === undefined;

/** Keeps a push from changing the type's tables until the transaction ends. */
export async function holdType(client: Queryable, type: string): Promise<void> {
  await client.query('SELECT FROM cubewright.analytic_type WHERE name = $1 FOR SHARE', [type]);
}

export async function findInstance(client: Queryable, id: string): Promise<Placed | undefined> {
  const sql = 'SELECT id, type, private_records AS "privateRecords" FROM cubewright.instance WHERE id = $1';
  return (await client.query<Placed>(sql, [id])).rows[0];
}

/** Refuses a loaded instance, and keeps it from being loaded until the transaction ends. */
export async function holdUnloaded(client: Queryable, id: string): Promise<Placed> {
  const isLoaded = async (): Promise<boolean> =>
    (await client.query('SELECT FROM cubewright.lease WHERE instance = $1', [id])).rowCount !== 0;
  // Asking first spares a wait for the commits of a loaded instance.
  if (!(await isLoaded())) await client.query('SELECT FROM cubewright.instance WHERE id = $1 FOR UPDATE', [id]);
  const instance = await findInstance(client, id);
  if (!instance) throw noSuchInstance(id);
  if (await isLoaded()) throw new CubewrightError('IN_USE', `Instance ${id} is loaded; unload it first`);
  return instance;
}

export async function registerInstance(client: Queryable, row: InstanceRow): Promise<void> {
  const { id, type, description, user, privateRecords = false, replace } = row;
  await holdType(client, type);
  if (replace && (await findInstance(client, id))) await deleteInstance(client, id);
  const { rowCount } = await client.query(
    `INSERT INTO cubewright.instance (id, type, description, created_by, private_records) VALUES ($1, $2, $3, $4, $5)
     ON CONFLICT DO NOTHING`,
    [id, type, withoutNul(description ?? ''), user, privateRecords],
  );
  if (rowCount === 0)
    throw new CubewrightError('ALREADY_EXISTS', `There is already an instance ${id}; choose another ID`);
}

export async function hasRows(client: Queryable, set: RowSet): Promise<boolean> {
  return (await client.query(`SELECT FROM ${tableOf(set.shape)} t WHERE ${inSet(set)} LIMIT 1`)).rowCount === 1;
}

/** Gives an instance a record's starting rows, unless rows were put there for its ID beforehand. */
export async function giveStartingRows(client: Queryable, shape: TableShape, id: string): Promise<void> {
  const set = rowSetOf(shape, id);
  await lockSet(client, set);
  const rows = (await hasRows(client, set)) ? null : await readImage(client, { shape, owner: '' });
  if (rows) await replaceRows(client, set, rows);
}

export async function createInstance(client: Queryable, row: InstanceRow): Promise<void> {
  await registerInstance(client, row);
  const shapes = await readShapes(client, typeSpace(row.type));
  for (const shape of shapes.filter(isOwnScenario)) await giveStartingRows(client, shape, row.id);
}

export async function deleteRows(client: Queryable, set: RowSet): Promise<void> {
  await client.query(
    `DELETE FROM ${tableOf(set.shape)} t WHERE ${inSet(set)}; DELETE FROM cubewright.record_set WHERE ${aboutSet(set)}`,
  );
}

export async function deleteInstance(client: Queryable, id: string): Promise<void> {
  const instance = await holdUnloaded(client, id);
  if ((await client.query('SELECT FROM cubewright.outbox WHERE instance = $1 LIMIT 1', [id])).rowCount !== 0) {
    const message = `Instance ${id} has changes that have not reached your own tables; load it, or discard its entries`;
    throw new CubewrightError('IN_USE', message);
  }
  const shapes = await readShapes(client, spaceOf(instance));
  await client.query('DELETE FROM cubewright.instance WHERE id = $1', [id]);
  if (instance.privateRecords) {
    for (const shape of shapes) await dropTable(client, shape);
    await client.query(`DROP SCHEMA IF EXISTS ${spaceOf(instance)}`);
    return;
  }
  for (const shape of shapes.filter(isOwnScenario)) await deleteRows(client, rowSetOf(shape, id));
  await deleteOutside(client, shapes, id);
}

/** Discarding the entries of all cubes also gives up on writes that wait for the user's own tables. */
export async function discardStored(
  client: Queryable,
  id: string,
  user: string,
  options: DiscardOptions,
): Promise<void> {
  await holdType(client, (await findInstance(client, id))?.type ?? '');
  await holdUnloaded(client, id);
  const states = (await readJournal(client, id)).map((json) => JSON.parse(json) as InstanceState);
  await restartJournal(client, id, discardEntries(states, options), { user, kind: 'discardEntries' });
  if (!options.cubes) await client.query('DELETE FROM cubewright.outbox WHERE instance = $1', [id]);
}
