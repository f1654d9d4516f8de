import { createHash } from 'node:crypto';
import type { RecordChange } from '#types';
import { encodeColumns } from '../columns/column-bytes.js';
import { isText, type Column, type Columns } from '../columns/columns.js';
import { copyField, copyIn } from '../columns/copy-in.js';
import { identifier, literal, type Queryable } from '../sql.js';
import { BULK_ROWS, changeSteps, type Step } from './change-steps.js';
import { ROWS_WORTH_AN_IMAGE, writeImage } from './record-images.js';
import { sqlValue } from './sql-values.js';
import {
  aboutSet,
  inSet,
  keyOf,
  relationOf,
  SQL_TYPES,
  tableOf,
  type ColumnShape,
  type RowSet,
} from './table-shape.js';

/** How a set of rows stands against the last push. */
export interface Provenance {
  /** An instance or an outside writer has changed the rows since. */
  edited: boolean;
  digest: string | null;
}

const lockStatement = ({ shape, owner }: RowSet): string =>
  `INSERT INTO cubewright.record_set AS s (relation, owner) VALUES (${literal(relationOf(shape))}, ${literal(owner)})
   ON CONFLICT (relation, owner) DO UPDATE SET version = s.version`;

/** Keeps other writers from the set until the transaction ends. */
export async function lockSet(client: Queryable, set: RowSet): Promise<Provenance> {
  const sql = `${lockStatement(set)} RETURNING version <> pushed_version AS edited, pushed_digest AS digest`;
  return (await client.query<Provenance>(sql)).rows[0];
}

/** The steps that change one of the store's own tables. */
export function ownChangeSteps(set: RowSet, change: RecordChange): Step[] {
  const { shape, owner } = set;
  const cast = ({ type }: ColumnShape, value: string): string => `${value}::${SQL_TYPES[type]}`;
  const steps = changeSteps(
    {
      shape,
      table: tableOf(shape),
      // Shown an ID that its statistics lack, the planner would expect no rows, and scan them all for each cell.
      owner: shape.scenarioManaged ? { column: 'probinst', value: `(SELECT ${literal(owner)}::text)` } : null,
      name: ({ name }) => identifier(name),
      cast,
      matches: (column, value) =>
        `${keyOf(`t.${identifier(column.name)}`, column.type)} = ${keyOf(cast(column, value), column.type)}`,
    },
    change,
  );
  const isBulk = change.kind === 'upsert' && change.rowCount > BULK_ROWS;
  // Without the lock, two instances could each insert a row for one cell of a shared record.
  return [...(shape.scenarioManaged ? [] : [lockStatement(set)]), ...steps, ...(isBulk ? [analyze(set)] : [])];
}

export function analyze({ shape }: RowSet): string {
  return `ANALYZE (SKIP_LOCKED) ${tableOf(shape)}`;
}

export function digestOf(rows: Columns): string {
  const hash = createHash('sha256');
  for (const bytes of encodeColumns(rows)) hash.update(bytes);
  return hash.digest('hex');
}

/** Puts pushed rows, which have every column of the table, in place of those of a locked set. */
export async function replaceRows(client: Queryable, set: RowSet, rows: Columns): Promise<void> {
  const { shape, owner } = set;
  const isStartingRows = shape.scenarioManaged && owner === '';
  const fields = shape.columns.map((column) => fieldWriter(set, column, rows.values.get(column.name) as Column));
  if (!isStartingRows) {
    const names = shape.columns.map(({ name }) => identifier(name));
    const ownerField = copyField(owner);
    await client.query(`DELETE FROM ${tableOf(shape)} t WHERE ${inSet(set)}`);
    await copyIn(
      client,
      `${tableOf(shape)} (${[...(shape.scenarioManaged ? ['probinst'] : []), '_row', ...names].join()})`,
      rows.ids.length,
      [...(shape.scenarioManaged ? [(): string => ownerField] : []), (row): string => String(rows.ids[row]), ...fields],
    );
    if (rows.ids.length > BULK_ROWS) await client.query(analyze(set));
  }
  const marked = await client.query<{ version: number }>(
    `UPDATE cubewright.record_set SET pushed_version = version, pushed_digest = $1 WHERE ${aboutSet(set)}
     RETURNING version::float8`,
    [digestOf(rows)],
  );
  if (isStartingRows || rows.ids.length >= ROWS_WORTH_AN_IMAGE)
    await writeImage(client, set, { version: marked.rows[0].version, rows });
  else await client.query(`DELETE FROM cubewright.record_image WHERE ${aboutSet(set)}`);
}

function fieldWriter({ shape }: RowSet, column: ColumnShape, values: Column): (row: number) => string {
  if (!isText(values))
    return (row) => (Number.isNaN(values[row]) ? '\\N' : (sqlValue(shape, column, values[row]) ?? ''));
  const fields = values.texts.map((text) => copyField(sqlValue(shape, column, text)));
  return (row) => fields[values.codes[row]];
}
