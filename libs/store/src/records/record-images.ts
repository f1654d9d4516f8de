import { decodeColumns, encodeColumns } from '../columns/column-bytes.js';
import { isText, type Columns } from '../columns/columns.js';
import { copyOut } from '../columns/copy-out.js';
import { inPieces } from '../files/in-pieces.js';
import type { Queryable } from '../sql.js';
import { aboutSet, relationOf, type RowSet } from './table-shape.js';

/**
 * An image is a set of rows at one version, packed by column. For the rows of a table it is only a cache, which spares
 * a load from reading them one by one. The starting rows of a scenario-managed record (owner `''`) exist only as this.
 */
export interface Image {
  version: number;
  rows: Columns;
}

const PART_BYTES = 1 << 20;
/** Fewer rows are read as quickly from their table. */
export const ROWS_WORTH_AN_IMAGE = 10_000;

/** Call it in a transaction. */
export async function writeImage(client: Queryable, set: RowSet, { version, rows }: Image): Promise<void> {
  await client.query(`SELECT pg_advisory_xact_lock(hashtext('image ' || $1 || $2))`, [
    relationOf(set.shape),
    set.owner,
  ]);
  await client.query(`DELETE FROM cubewright.record_image WHERE ${aboutSet(set)}`);
  let part = 0;
  for await (const bytes of inPieces(encodeColumns(rows), PART_BYTES)) {
    const values = [relationOf(set.shape), set.owner, version, part++, bytes];
    await client.query('INSERT INTO cubewright.record_image VALUES ($1, $2, $3, $4, $5)', values);
  }
}

/** `null` if there is none that has the table's columns. Call it in a transaction that sees one moment. */
export async function readImage(client: Queryable, set: RowSet): Promise<Columns | null> {
  const whole = await readWholeImage(client, set);
  if (!whole) return null;
  const kept: Columns['values'] = new Map();
  for (const { name, type } of set.shape.columns) {
    const column = whole.values.get(name);
    if (!column || isText(column) !== (type === 'text')) return null;
    kept.set(name, column);
  }
  return { ids: whole.ids, values: kept };
}

/** With whatever columns it has. */
export async function readWholeImage(client: Queryable, set: RowSet): Promise<Columns | null> {
  const parts = `FROM cubewright.record_image WHERE ${aboutSet(set)}`;
  const { size } = (await client.query<{ size: number | null }>(`SELECT sum(length(bytes))::float8 AS size ${parts}`))
    .rows[0];
  if (size === null) return null;
  const whole = new Uint8Array(size);
  let filled = 0;
  await copyOut(client, `SELECT bytes ${parts} ORDER BY part`, [
    { read: (bytes, start, length) => (filled += bytes.copy(whole, filled, start, start + length)) },
  ]);
  return decodeColumns(whole.buffer);
}
