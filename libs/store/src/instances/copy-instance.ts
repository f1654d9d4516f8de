import { CubewrightError } from '#types';
import type { OutsideWrite } from '../outside/write-outside.js';
import { columnsOfTable, createTable, indexKeys, saveShape } from '../records/table-definition.js';
import {
  aboutSet,
  inSet,
  privateSpace,
  readShapes,
  relationOf,
  rowSetOf,
  spaceOf,
  tableOf,
  type RowSet,
} from '../records/table-shape.js';
import { analyze } from '../records/write-rows.js';
import { identifier, literal, type Queryable } from '../sql.js';
import { noSuchInstance } from './instance-id.js';
import { deleteRows, findInstance, hasRows, isOwnScenario, registerInstance } from './life-cycle.js';
import { copyOutside, rowsExist } from './outside-rows.js';

/** Runs in a transaction that sees one moment, as the original may be loaded and changing. */
export async function copyInstance(
  client: Queryable,
  from: string,
  to: string,
  { user, replace = false }: { user: string; replace?: boolean },
): Promise<void> {
  const original = await findInstance(client, from);
  if (!original) throw noSuchInstance(from);
  if (from === to) throw new CubewrightError('ALREADY_EXISTS', `A copy of ${from} needs an ID of its own`);
  await registerInstance(client, { ...original, id: to, user, replace });
  await client.query(
    `UPDATE cubewright.instance copy SET attachments = original.attachments, description = original.description
     FROM cubewright.instance original WHERE original.id = $1 AND copy.id = $2`,
    [from, to],
  );
  const journal =
    'INSERT INTO cubewright.journal SELECT $2, revision, state, definition_version FROM cubewright.journal WHERE instance = $1';
  await client.query(journal, [from, to]);

  const shapes = await readShapes(client, spaceOf(original));
  if (original.privateRecords) {
    for (const shape of shapes) {
      const copy = { ...shape, space: privateSpace(to) };
      await saveShape(client, copy);
      await createTable(client, copy);
      await copyRows(client, { shape, owner: '' }, { shape: copy, owner: '' });
      await client.query(
        `SELECT setval(pg_get_serial_sequence($1, '_row'), greatest(max(_row), 1)) FROM ${tableOf(copy)}`,
        [tableOf(copy)],
      );
      await indexKeys(client, copy);
    }
    return;
  }
  for (const shape of shapes.filter(isOwnScenario)) {
    const target = rowSetOf(shape, to);
    if (!replace && (await hasRows(client, target))) throw rowsExist(shape, to);
    await deleteRows(client, target);
    await copyRows(client, rowSetOf(shape, from), target);
  }
  await copyWaitingWrites(client, from, to);
  await copyOutside(client, shapes, { from, to, replace });
}

/** The copy takes the original's version, log and image too, so it loads as quickly. */
async function copyRows(client: Queryable, from: RowSet, to: RowSet): Promise<void> {
  const names = (await columnsOfTable(client, tableOf(to.shape)))
    .filter(({ name, generated }) => name === '_row' || !generated)
    .map(({ name }) => identifier(name));
  const values = names.map((name) => (name === '"probinst"' ? literal(to.owner) : name));
  const copy = (table: string, columns: string): string =>
    `INSERT INTO cubewright.${table} SELECT ${literal(relationOf(to.shape))}, ${literal(to.owner)}, ${columns}
     FROM cubewright.${table} WHERE ${aboutSet(from)}`;
  await client.query(`
    INSERT INTO ${tableOf(to.shape)} (${names.join()}) SELECT ${values.join()} FROM ${tableOf(from.shape)} t WHERE ${inSet(from)};
    DELETE FROM cubewright.record_set WHERE ${aboutSet(to)};
    ${copy('record_set', 'version, pushed_version, pushed_digest')};
    ${copy('record_change', 'previous, version, origin, row_ids')};
    ${copy('record_image', 'version, part, bytes')};
    ${analyze(to)}`);
}

async function copyWaitingWrites(client: Queryable, from: string, to: string): Promise<void> {
  const { rows } = await client.query<{ source: string; writes: string }>(
    'SELECT source, writes FROM cubewright.outbox WHERE instance = $1 ORDER BY revision',
    [from],
  );
  for (const [index, { source, writes }] of rows.entries()) {
    const own = (JSON.parse(writes) as OutsideWrite[]).filter(({ shape }) => shape.scenarioManaged);
    // Below 0, they come before any revision of the copy.
    const values = [to, index - rows.length, source, JSON.stringify(own)];
    if (own.length > 0) await client.query('INSERT INTO cubewright.outbox VALUES ($1, $2, $3, $4)', values);
  }
}
