import { createHash } from 'node:crypto';
import { fieldKey, CubewrightError, type ColumnLayout, type FieldType, type RecordLayout } from '#types';
import { identifier, literal, type Queryable } from '../sql.js';

export interface ColumnShape extends ColumnLayout {
  name: string;
}

/** A record with its SQL names. One that has a `source` lies in the user's database, and has no table in `space`. */
export interface TableShape extends RecordLayout {
  /** The SQL schema. */
  space: string;
  columns: ColumnShape[];
}

/** The rows of a table that an instance sees. `owner` is `''` if all instances share them. */
export interface RowSet {
  shape: TableShape;
  owner: string;
}

export const SQL_TYPES: Record<FieldType, string> = { text: 'text', number: 'float8', date: 'date' };
/** NULL equals nothing, so in keys these stand for it. No member can have such a value. */
const BLANK_KEYS: Record<FieldType, string> = { text: `''`, number: `'NaN'::float8`, date: `'infinity'::date` };
const RESERVED = ['_row', 'probinst', 'tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'];

export const typeSpace = (type: string): string => `records_${type.toLowerCase()}`;
export const privateSpace = (instance: string): string => `capture_${instance.toLowerCase()}`;
export const spaceOf = (instance: { id: string; type: string; privateRecords: boolean }): string =>
  instance.privateRecords ? privateSpace(instance.id) : typeSpace(instance.type);

export const relationOf = ({ space, record }: TableShape): string => `${space}.${record.toLowerCase()}`;
export const tableOf = ({ space, record }: TableShape): string => `${space}.${identifier(record.toLowerCase())}`;
export const isWritable = ({ mode }: RecordLayout): boolean => mode === 'writable' || mode === 'readWrite';

export function rowSetOf(shape: TableShape, instance: string): RowSet {
  return { shape, owner: shape.scenarioManaged ? instance : '' };
}

/** The condition for a set's rows, in a table called `t`. */
export function inSet({ shape, owner }: RowSet): string {
  return shape.scenarioManaged ? `t.probinst = ${literal(owner)}` : 'true';
}

/** The condition for a set in the tables that keep track of sets. */
export function aboutSet({ shape, owner }: RowSet): string {
  return `relation = ${literal(relationOf(shape))} AND owner = ${literal(owner)}`;
}

/** A key as it is compared and indexed. */
export function keyOf(sql: string, type: FieldType): string {
  return `coalesce(${sql}, ${BLANK_KEYS[type]})`;
}

export function shapeOf(layout: RecordLayout, space: string): TableShape {
  const columns = layout.columns.map((column) => {
    const isShared =
      column.type !== 'text' && layout.columns.some((other) => other !== column && other.field === column.field);
    const name = column.field.toLowerCase().replaceAll('\0', '') + (isShared ? `_as_${column.type}` : '');
    if (Buffer.byteLength(name) <= 63 && name !== '' && !RESERVED.includes(name)) return { ...column, name };
    const digest = createHash('sha256').update(name).digest('hex').slice(0, 8);
    return { ...column, name: `${[...name].slice(0, 13).join('')}_${digest}` };
  });
  return { ...layout, space, columns };
}

export function findColumn({ columns }: TableShape, field: string, way: FieldType): ColumnShape | undefined {
  const key = fieldKey(field);
  return columns.find((column) => column.field === key && column.ways.includes(way));
}

export function columnOf(shape: TableShape, field: string, way: FieldType): ColumnShape {
  const column = findColumn(shape, field, way);
  if (column) return column;
  const message = `The stored record ${shape.record} has no ${way} field ${field}; push the model's folder again`;
  throw new CubewrightError('DATA_INVALID', message);
}

export function keyColumns(shape: TableShape): ColumnShape[] {
  return shape.keys.map((field) => columnOf(shape, field, 'text'));
}

export async function readShapes(client: Queryable, space: string): Promise<TableShape[]> {
  const sql = 'SELECT shape FROM cubewright.record_table WHERE space = $1 ORDER BY relation';
  return (await client.query<{ shape: TableShape }>(sql, [space])).rows.map(({ shape }) => shape);
}
