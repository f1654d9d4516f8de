import { patchRows, type Columns } from '../columns/columns.js';
import { selectColumns } from '../columns/select-columns.js';
import { identifier, literal, type Queryable } from '../sql.js';
import { readImage, ROWS_WORTH_AN_IMAGE, type Image } from './record-images.js';
import { aboutSet, inSet, tableOf, type RowSet } from './table-shape.js';

// Each function here must run in a transaction that sees one moment.

export interface StoredRows extends Image {
  /** A new image would make the next load quicker. */
  wantsImage: boolean;
}

/** Some entries of a set's log: those after a version, by anyone or by or not by one session. */
export interface LogRange {
  since: number;
  by?: string;
  notBy?: string;
}

export interface ChangeSummary {
  version: number;
  /** `some` means that the log names the rows. */
  extent: 'none' | 'some' | 'all';
}

function entries(set: RowSet, { since, by, notBy }: LogRange): string {
  const origin = by ? `origin = ${literal(by)}` : notBy ? `origin <> ${literal(notBy)}` : 'true';
  return `cubewright.record_change WHERE ${aboutSet(set)} AND version > ${since} AND ${origin}`;
}

export async function summarizeChanges(client: Queryable, set: RowSet, range: LogRange): Promise<ChangeSummary> {
  const { since } = range;
  const { rows } = await client.query<{ version: number; logged: number; named: boolean | null }>(
    `SELECT version::float8,
       coalesce((SELECT previous FROM ${entries(set, { since })} ORDER BY version LIMIT 1), version)::float8 AS logged,
       (SELECT bool_and(row_ids IS NOT NULL) FROM ${entries(set, range)}) AS named
     FROM cubewright.record_set WHERE ${aboutSet(set)}`,
  );
  const { version, logged, named } = rows[0] ?? { version: 0, logged: 0, named: null };
  return { version, extent: logged !== since || named === false ? 'all' : named ? 'some' : 'none' };
}

/** `rows` as of `range.since`, with what the range has changed. Only the changed rows are read, if the log names them. */
export async function catchUp(client: Queryable, set: RowSet, rows: Columns, range: LogRange): Promise<Image> {
  const { version, extent } = await summarizeChanges(client, set, range);
  if (extent === 'none') return { version, rows };
  if (extent === 'all') return { version, rows: (await readRows(client, set)).rows };
  const ids = `SELECT DISTINCT unnest(row_ids) AS id FROM ${entries(set, range)}`;
  const touched = await selectColumns(client, 'id', [], `(${ids}) ids`);
  return { version, rows: patchRows(rows, touched.ids, await select(client, set, `t._row = ANY (ARRAY(${ids}))`)) };
}

/** From the image and the rows that have changed since, or else from the table. */
export async function readRows(client: Queryable, set: RowSet): Promise<StoredRows> {
  const images = await client.query<{ version: number }>(
    `SELECT version::float8 FROM cubewright.record_image WHERE ${aboutSet(set)} LIMIT 1`,
  );
  const since = images.rows[0]?.version ?? -1;
  const { version, extent } = await summarizeChanges(client, set, { since });
  const image = extent === 'all' ? null : await readImage(client, set);
  if (image)
    return { ...(await catchUp(client, set, image, { since })), wantsImage: version - since >= ROWS_WORTH_AN_IMAGE };
  const rows = await select(client, set, 'true');
  return { version, rows, wantsImage: rows.ids.length >= ROWS_WORTH_AN_IMAGE };
}

function select(client: Queryable, set: RowSet, condition: string): Promise<Columns> {
  const columns = set.shape.columns.map(({ name, type }) => ({ name, type, sql: `t.${identifier(name)}` }));
  return selectColumns(client, 't._row', columns, `${tableOf(set.shape)} t WHERE ${inSet(set)} AND ${condition}`);
}
