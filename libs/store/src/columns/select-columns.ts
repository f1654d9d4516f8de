import type { FieldType } from '#types';
import type { Queryable } from '../sql.js';
import { NumberBuilder, TextBuilder } from './column-builders.js';
import { sortedById, type Columns } from './columns.js';
import { copyOut } from './copy-out.js';

export interface SelectedColumn {
  name: string;
  type: FieldType;
  /** An expression of the SQL type that goes with `type`. */
  sql: string;
}

/** Reads `SELECT … FROM from` straight into columns, in the order of the expression `id`. */
export async function selectColumns(
  client: Queryable,
  id: string,
  columns: readonly SelectedColumn[],
  from: string,
): Promise<Columns> {
  const ids = new NumberBuilder();
  const builders = columns.map(({ type }) => (type === 'text' ? new TextBuilder() : new NumberBuilder()));
  const list = columns.map(({ type, sql }) => (type === 'date' ? `(${sql} - date '1899-12-30')::float8` : sql));
  await copyOut(client, `SELECT ${[`(${id})::float8`, ...list].join()} FROM ${from}`, [ids, ...builders]);
  return sortedById({ ids: ids.finish(), values: new Map(columns.map(({ name }, i) => [name, builders[i].finish()])) });
}
