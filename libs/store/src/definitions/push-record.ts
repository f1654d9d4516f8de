import { CubewrightError, type Message, type RecordColumn, type RecordLayout, type RecordTable } from '#types';
import { isText, pickRows, bulkIds, type Column, type Columns } from '../columns/columns.js';
import { giveStartingRows } from '../instances/life-cycle.js';
import { runSteps } from '../records/change-steps.js';
import { asColumns } from '../records/record-tables.js';
import {
  addColumns,
  columnsOfTable,
  createTable,
  dropTable,
  indexKeys,
  saveShape,
} from '../records/table-definition.js';
import {
  aboutSet,
  keyColumns,
  relationOf,
  shapeOf,
  tableOf,
  type ColumnShape,
  type RowSet,
  type TableShape,
} from '../records/table-shape.js';
import { digestOf, lockSet, ownChangeSteps, replaceRows } from '../records/write-rows.js';
import type { Queryable } from '../sql.js';

/** A record of a folder or a capture. One that lies in the user's database has no table. */
export interface PushedRecord {
  layout: RecordLayout;
  /** That of a scenario-managed record may have the text field PROBINST, and the rows of several instances. */
  table?: RecordTable;
}

export interface RecordPush {
  space: string;
  stored: readonly TableShape[];
  /** The instances that use the space's tables, and whether any of them is loaded. */
  instances: readonly string[];
  loaded: readonly string[];
  /** The instance that takes the starting rows at once. */
  instance: string | null;
  /** Rows that were edited since they were pushed may be replaced. */
  overwrite: boolean;
  warn(message: Message): void;
}

export const PG_TYPES = { text: 'text', number: 'double precision', date: 'date' };

/** Makes or adapts a record's table, and stores the pushed rows wherever that loses no edit. */
export async function pushRecord(client: Queryable, { layout, table }: PushedRecord, push: RecordPush): Promise<void> {
  const present = layout.columns.filter(({ field, optional }) => !optional || !table || table.has(field));
  const shape = shapeOf({ ...layout, columns: present }, push.space);
  const old = push.stored.find(({ record }) => record === shape.record);
  // A table that is no longer used stays, with its rows.
  if (!table) return saveShape(client, shape);

  const { created, added } = await prepareTable(client, shape, old, push);
  const rows = asColumns(shape, table);
  const parts = shape.scenarioManaged && table.has('PROBINST') ? splitByInstance(rows, table) : null;
  const targets = parts ?? new Map([['', rows]]);
  if (parts) {
    const none = pickRows(new Int32Array(0), rows);
    parts.set('', none);
    if (push.instance !== null && !parts.has(push.instance)) {
      parts.set(push.instance, none);
      if (table.rowCount > 0) push.warn(noRowsFor(push.instance, shape.record, table));
    }
  } else if (shape.scenarioManaged && push.instance !== null) targets.set(push.instance, rows);

  const replaced = new Set<string>();
  for (const [owner, own] of targets) {
    const set = { shape, owner };
    const { edited, digest } = await lockSet(client, set);
    const isSame = digest === digestOf(own);
    if (edited ? push.overwrite : !isSame) {
      await replaceRows(client, set, own);
      replaced.add(owner);
    } else if (!isSame) {
      const whose = owner === '' ? '' : ` in instance ${owner}`;
      const text = `Record ${shape.record} has been edited${whose}, so its rows were kept; push with --overwrite to replace them`;
      push.warn({ code: 'ROWS_KEPT', severity: 'warning', text, params: [shape.record] });
    }
  }
  await indexKeys(client, shape);
  for (const owner of shape.scenarioManaged ? push.instances : ['']) {
    if (replaced.has(owner)) continue;
    const own = parts ? parts.get(owner) : rows;
    if (created && owner !== '') await giveStartingRows(client, shape, owner);
    else if (own && added.length > 0) await fillNewColumns(client, { shape, owner }, added, own, push);
  }
}

async function prepareTable(
  client: Queryable,
  shape: TableShape,
  old: TableShape | undefined,
  push: RecordPush,
): Promise<{ created: boolean; added: ColumnShape[] }> {
  const types = new Map((await columnsOfTable(client, tableOf(shape))).map(({ name, type }) => [name, type]));
  const retyped = shape.columns.find(({ name, type }) => (types.get(name) ?? PG_TYPES[type]) !== PG_TYPES[type]);
  if (types.size > 0 && !retyped && types.has('probinst') === shape.scenarioManaged) {
    const added = shape.columns.filter(({ name }) => !types.has(name));
    await saveShape(client, shape);
    await addColumns(client, shape, added);
    // A column that the last definition did not use has not been kept up, so an image may lack it.
    if (JSON.stringify(old?.columns) !== JSON.stringify(shape.columns))
      await client.query(`DELETE FROM cubewright.record_image WHERE relation = $1 AND (owner <> '' OR $2)`, [
        relationOf(shape),
        !shape.scenarioManaged,
      ]);
    return { created: false, added };
  }
  if (types.size > 0) {
    const change = `Changing ${retyped ? `the type of field ${retyped.field}` : 'scenarioManaged'} replaces all rows of record ${shape.record}`;
    if (push.loaded.length > 0)
      throw new CubewrightError('IN_USE', `${change}; unload ${push.loaded.join(', ')} first`);
    await client.query(`LOCK ${tableOf(shape)}`);
    const edits = 'SELECT FROM cubewright.record_set WHERE relation = $1 AND version <> pushed_version';
    if (!push.overwrite && (await client.query(edits, [relationOf(shape)])).rowCount !== 0)
      throw new CubewrightError(
        'IN_USE',
        `${change}, and some have been edited; pull what you need, then push with --overwrite`,
      );
  }
  await dropTable(client, shape);
  await saveShape(client, shape);
  await createTable(client, shape);
  return { created: true, added: [] };
}

function splitByInstance(rows: Columns, table: RecordTable): Map<string, Columns> {
  const { codes, texts } = table.texts('PROBINST');
  const lists = new Map(texts.map((text): [string, number[]] => [text.toUpperCase(), []]));
  const byCode = texts.map((text) => lists.get(text.toUpperCase()) as number[]);
  codes.forEach((code, row) => byCode[code].push(row));
  if (lists.has('')) {
    const place = table.place(codes.indexOf(texts.indexOf('')), 'PROBINST');
    const problem = { message: 'PROBINST is empty', suggestion: 'name the instance that the row is for' };
    throw CubewrightError.of('DATA_INVALID', [{ ...place, ...problem, part: null, severity: 'error' }]);
  }
  return new Map(
    [...lists].map(([owner, list]) => [owner, { ...pickRows(Int32Array.from(list), rows), ids: bulkIds(list.length) }]),
  );
}

function noRowsFor(instance: string, record: string, table: RecordTable): Message {
  const { file, line, column } = table.place(0, 'PROBINST');
  const text = `${file}:${line}:${column} Record ${record} gives no rows, as none is for the instance "${instance}"`;
  return { code: 'NO_INSTANCE_ROWS', severity: 'warning', text, params: [file, String(line), String(column)] };
}

/** Rows that are kept take their new fields from the pushed rows that have the same keys. */
async function fillNewColumns(
  client: Queryable,
  set: RowSet,
  added: readonly ColumnShape[],
  rows: Columns,
  push: RecordPush,
): Promise<void> {
  const { record } = set.shape;
  const keys = keyColumns(set.shape);
  const data = ({ name, field, type, ways }: ColumnShape): RecordColumn => {
    const column = rows.values.get(name) as Column;
    const values = isText(column)
      ? Array.from(column.codes, (code) => column.texts[code])
      : Array.from(column, (value) => (Number.isNaN(value) ? null : value));
    return { field, type: ways.includes(type) ? type : 'text', values };
  };
  if (keys.length === 0 || added.some((column) => keys.includes(column))) {
    const fields = added.map(({ field }) => field).join(', ');
    const text = `The rows of record ${record} that were kept${set.owner && ` in instance ${set.owner}`} have no ${fields}`;
    return push.warn({ code: 'FIELDS_EMPTY', severity: 'warning', text, params: [record] });
  }
  const { edited } = await lockSet(client, set);
  const change = { record, rowCount: rows.ids.length, keys: keys.map(data), fields: added.map(data) };
  await runSteps(client, ownChangeSteps(set, { kind: 'update', ...change }));
  if (!edited) await client.query(`UPDATE cubewright.record_set SET pushed_version = version WHERE ${aboutSet(set)}`);
}
