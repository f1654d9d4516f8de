import pg from 'pg';
import { fieldKey, CubewrightError, nearestName, type FieldType } from '#types';
import type { Columns } from '../columns/columns.js';
import { selectColumns } from '../columns/select-columns.js';
import type { ColumnShape, TableShape } from '../records/table-shape.js';
import { identifier, literal, type Queryable } from '../sql.js';

/** A table, view or query of the user's, matched with the fields of a record. */
export interface OutsideTable {
  /** Without the optional columns that it lacks. */
  shape: TableShape;
  /** What stands after FROM. */
  from: string;
  /** The quoted name of its PROBINST column, if its rows are picked by that. */
  ownerColumn: string | null;
  field(column: ColumnShape): pg.FieldDef;
}

const { CHAR, BPCHAR, VARCHAR, TEXT, FLOAT4, NUMERIC, MONEY, TIMESTAMP, TIMESTAMPTZ, DATE, BOOL } = pg.types.builtins;
const INSTANCE_MARK = /%ProbInst\b/gi;

export async function describeOutside(client: Queryable, shape: TableShape, instance: string): Promise<OutsideTable> {
  const from = shape.query === undefined ? await tableName(client, shape) : subquery(shape.query, instance);
  // With a parameter, PostgreSQL accepts only one statement.
  const { fields } = await client.query(`SELECT * FROM ${from} t LIMIT $1`, [0]);
  const find = (field: string, optional: boolean): pg.FieldDef | undefined => {
    const found = fields.filter(({ name }) => fieldKey(name) === field);
    if (found.length > 1) throw invalid(shape, `has ${found.length} columns called ${field}; rename all but one`);
    if (found.length === 1 || optional) return found[0];
    const nearest = nearestName(
      field,
      fields.map(({ name }) => name.toUpperCase()),
    );
    throw invalid(shape, `has no column ${field}${nearest ? `; did you mean ${nearest}?` : ''}`);
  };
  const isPicked = shape.scenarioManaged && !shape.query?.match(INSTANCE_MARK);
  return {
    shape: { ...shape, columns: shape.columns.filter(({ field, optional }) => find(field, optional)) },
    from,
    ownerColumn: isPicked ? identifier((find('PROBINST', false) as pg.FieldDef).name) : null,
    field: ({ field }) => find(field, false) as pg.FieldDef,
  };
}

export function readOutside(client: Queryable, table: OutsideTable, instance: string): Promise<Columns> {
  const { shape, from, ownerColumn, field } = table;
  const columns = shape.columns.map((column) => ({ ...column, sql: converted(field(column), column.type) }));
  const own = ownerColumn ? `t.${ownerColumn} = ${literal(instance)}` : 'true';
  return selectColumns(client, 'row_number() OVER ()', columns, `${from} t WHERE ${own}`);
}

/** A column of the table `t`, as a value of the record's type. Text is never NULL. */
export function converted({ name, dataTypeID }: pg.FieldDef, type: FieldType): string {
  const column = `t.${identifier(name)}`;
  const is = (...types: number[]): boolean => types.includes(dataTypeID);
  if (type === 'text') {
    if (is(DATE, TIMESTAMP, TIMESTAMPTZ)) return `coalesce(to_char(${column}, 'YYYY-MM-DD'), '')`;
    return `coalesce(rtrim(${is(NUMERIC) ? `trim_scale(${column})` : column}::text), '')`;
  }
  const value = is(CHAR, BPCHAR, VARCHAR, TEXT) ? `nullif(trim(${column}), '')` : column;
  if (type === 'date') return `${value}::date`;
  // A real 0.1 would widen to 0.10000000149.
  return `${value}${is(FLOAT4) ? '::text' : is(MONEY) ? '::numeric' : is(BOOL) ? '::int' : ''}::float8`;
}

async function tableName(client: Queryable, shape: TableShape): Promise<string> {
  const { rows } = await client.query<{ name: string | null }>('SELECT to_regclass($1)::text AS name', [shape.table]);
  if (rows[0].name === null) throw invalid(shape, `names ${shape.table}, which is no table or view of ${shape.source}`);
  return rows[0].name;
}

function subquery(query: string, instance: string): string {
  return `(\n${query.replace(INSTANCE_MARK, literal(instance)).trimEnd().replace(/;$/, '')}\n)`;
}

function invalid({ record }: TableShape, fault: string): CubewrightError {
  return new CubewrightError('DATA_INVALID', `Record ${record} ${fault}`);
}
