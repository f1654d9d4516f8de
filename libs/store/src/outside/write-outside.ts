import type { RecordChange } from '#types';
import { changeSteps, runSteps } from '../records/change-steps.js';
import { sqlValue } from '../records/sql-values.js';
import { columnsOfTable } from '../records/table-definition.js';
import { columnOf, SQL_TYPES, type ColumnShape, type TableShape } from '../records/table-shape.js';
import { identifier, literal, type Queryable } from '../sql.js';
import { converted, describeOutside } from './outside-table.js';

/** A change to a table of the user's. It is plain JSON, and waits in the outbox until it is made. */
export interface OutsideWrite {
  shape: TableShape;
  change: RecordChange;
}

/** Refuses values that could never be written, even if the database cannot be reached to say so. */
export function checkValues({ shape, change }: OutsideWrite): void {
  if (change.kind === 'clear') return;
  if (change.kind === 'replace') return void sqlValue(shape, columnOf(shape, change.field, 'text'), change.to);
  for (const { field, type, values } of [...change.keys, ...(change.kind === 'delete' ? [] : change.fields)]) {
    const column = columnOf(shape, field, type);
    for (const value of values) sqlValue(shape, column, value);
  }
}

/** Call it in a transaction. Rows are matched on their keys as they would be read, so the table needs no unique index. */
export async function writeOutside(
  client: Queryable,
  instance: string,
  { shape, change }: OutsideWrite,
): Promise<void> {
  const { from, ownerColumn, field } = await describeOutside(client, shape, instance);
  // Without a length, a cast leaves text that is too long to be refused, and does not cut it.
  const types = new Map(
    (await columnsOfTable(client, from)).map(({ name, type }) => [
      name,
      type.startsWith('character') ? 'text' : type.replace(/\(.*\)/, ''),
    ]),
  );
  const typeOf = (column: ColumnShape): string => types.get(field(column).name) ?? 'text';
  const steps = changeSteps(
    {
      shape,
      table: from,
      owner: ownerColumn ? { column: ownerColumn, value: literal(instance) } : null,
      name: (column) => identifier(field(column).name),
      // Text is read as money in the database's locale, where a point may separate thousands.
      cast: (column, value) => `${value}${typeOf(column) === 'money' ? '::numeric' : ''}::${typeOf(column)}`,
      matches(column, value) {
        const stored = converted(field(column), column.type);
        return column.type === 'text'
          ? `${stored} = coalesce(rtrim(${value}), '')`
          : `coalesce(${stored}::text, '') = coalesce(${value}::${SQL_TYPES[column.type]}::text, '')`;
      },
    },
    change,
  );
  // Two instances could otherwise each insert a row for one cell.
  await client.query(`SELECT pg_advisory_xact_lock(hashtext('cubewright ' || $1))`, [
    from + (ownerColumn ? instance : ''),
  ]);
  await runSteps(client, steps);
}

/** Whether an instance has rows in a scenario-managed table of the user's. */
export async function hasOutsideRows(client: Queryable, shape: TableShape, instance: string): Promise<boolean> {
  const { from, ownerColumn } = await describeOutside(client, shape, instance);
  return (await client.query(`SELECT FROM ${from} WHERE ${ownerColumn} = $1 LIMIT 1`, [instance])).rowCount === 1;
}

export async function copyOutsideRows(
  client: Queryable,
  shape: TableShape,
  instance: string,
  to: string,
): Promise<void> {
  const { from, ownerColumn } = await describeOutside(client, shape, instance);
  const copied = (await columnsOfTable(client, from))
    .filter(({ name, generated }) => !generated && identifier(name) !== ownerColumn)
    .map(({ name }) => `, ${identifier(name)}`)
    .join('');
  await client.query(
    `INSERT INTO ${from} (${ownerColumn}${copied}) SELECT $2${copied} FROM ${from} WHERE ${ownerColumn} = $1`,
    [instance, to],
  );
}
