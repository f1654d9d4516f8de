import type { RecordChange } from '#types';
import { copyField, copyIn } from '../columns/copy-in.js';
import { literal, type Queryable } from '../sql.js';
import { sqlValue } from './sql-values.js';
import { columnOf, type ColumnShape, type TableShape } from './table-shape.js';

/** SQL, or work that needs the connection. Steps run in order, in one transaction. */
export type Step = string | ((client: Queryable) => Promise<void>);

/** How to write to a table, which statements call `t`. `value` is an expression of type `text`, NULL for empty. */
export interface Target {
  shape: TableShape;
  table: string;
  /** The column and the value that mark the instance's rows, if it has rows of its own. */
  owner: { column: string; value: string } | null;
  name(column: ColumnShape): string;
  cast(column: ColumnShape, value: string): string;
  matches(column: ColumnShape, value: string): string;
}

/** More rows than this go by COPY. */
export const BULK_ROWS = 2000;

/** The steps that make a change. Repeating them changes nothing more. Values that do not fit are refused here. */
export function changeSteps(target: Target, change: RecordChange): Step[] {
  const { shape, table, owner } = target;
  const own = owner ? `t.${owner.column} = ${owner.value}` : 'true';
  if (change.kind === 'clear') return [`DELETE FROM ${table} t WHERE ${own}`];
  if (change.kind === 'replace') {
    const column = columnOf(shape, change.field, 'text');
    const [from, to] = [change.from, change.to].map((name) => `${literal(sqlValue(shape, column, name))}::text`);
    const assignment = `${target.name(column)} = ${target.cast(column, to)}`;
    return [`UPDATE ${table} t SET ${assignment} WHERE ${own} AND ${target.matches(column, from)}`];
  }
  if (change.rowCount === 0) return [];

  const given = [...change.keys, ...(change.kind === 'delete' ? [] : change.fields)].map((data, i) => {
    const column = columnOf(shape, data.field, data.type);
    const values = data.values.map((value) => sqlValue(shape, column, value));
    return { column, values, alias: `c${i}`, name: target.name(column), cast: target.cast(column, `n.c${i}`) };
  });
  const fields = given.slice(change.keys.length);
  const keys = given.slice(0, change.keys.length);
  const same = [own, ...keys.map(({ column, alias }) => target.matches(column, `n.${alias}`))].join(' AND ');
  const statements = (rows: string): string[] => {
    if (change.kind === 'delete') return [`DELETE FROM ${table} t USING ${rows} WHERE ${same}`];
    const update = `UPDATE ${table} t SET ${fields.map(({ name, cast }) => `${name} = ${cast}`).join()} FROM ${rows}
      WHERE ${same} AND (${fields.map(({ name, cast }) => `t.${name} IS DISTINCT FROM ${cast}`).join(' OR ')})`;
    const inserted = [...(owner ? [{ name: owner.column, cast: owner.value }] : []), ...given];
    const insert = `INSERT INTO ${table} (${inserted.map(({ name }) => name).join()})
      SELECT ${inserted.map(({ cast }) => cast).join()} FROM ${rows}
      WHERE NOT EXISTS (SELECT FROM ${table} t WHERE ${same}) ORDER BY n.position`;
    return [...(fields.length > 0 ? [update] : []), ...(change.kind === 'upsert' && given.length > 0 ? [insert] : [])];
  };

  const aliases = given.map(({ alias }) => alias);
  if (change.rowCount <= BULK_ROWS) {
    const rows = Array.from({ length: change.rowCount }, (_, row) =>
      [row, ...given.map(({ values }) => `${literal(values[row])}::text`)].join(),
    );
    return statements(`(VALUES (${rows.join('),(')})) n (${['position', ...aliases].join()})`);
  }
  const copied = given.map(
    ({ values }) =>
      (row: number) =>
        copyField(values[row]),
  );
  return [
    `CREATE TEMPORARY TABLE cubewright_rows (position integer, ${aliases.map((alias) => `${alias} text`).join()})`,
    (client) => copyIn(client, 'pg_temp.cubewright_rows', change.rowCount, [String, ...copied]),
    // The statistics may not know this instance yet, and a plan that expects no rows would compare every pair.
    'SET LOCAL enable_nestloop = off',
    ...statements('pg_temp.cubewright_rows n'),
    'DROP TABLE pg_temp.cubewright_rows; SET LOCAL enable_nestloop = on',
  ];
}

export async function runSteps(client: Queryable, steps: readonly Step[]): Promise<void> {
  for (const step of steps) await (typeof step === 'string' ? client.query(step) : step(client));
}
