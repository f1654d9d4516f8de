import { CubewrightError, type RecordLayout } from '#types';
import { isText, type Column } from '../columns/columns.js';
import { readWholeImage, writeImage } from '../records/record-images.js';
import {
  addColumns,
  columnsOfTable,
  createTable,
  dropTable,
  indexKeys,
  saveShape,
} from '../records/table-definition.js';
import { relationOf, shapeOf, tableOf, type ColumnShape } from '../records/table-shape.js';
import { lockSet } from '../records/write-rows.js';
import { identifier, type Queryable } from '../sql.js';
import { PG_TYPES } from './push-record.js';
import type { TypeSpace } from './type-spaces.js';

/**
 * Fits a record's table to a definition that comes without rows. New fields are empty. Those that are no longer used
 * keep their values, so that restoring a version brings them back.
 */
export async function adaptRecord(client: Queryable, layout: RecordLayout, space: TypeSpace): Promise<void> {
  const old = space.stored.find(({ record, source }) => record === layout.record && source === undefined);
  const present = layout.columns.filter(
    ({ field, optional }) => !optional || !old || old.columns.some((column) => column.field === field),
  );
  const shape = shapeOf({ ...layout, columns: present }, space.space);
  if (shape.source !== undefined) return saveShape(client, shape);

  const types = new Map((await columnsOfTable(client, tableOf(shape))).map(({ name, type }) => [name, type]));
  const starting = { shape, owner: '' };
  const image = types.has('probinst') ? await readWholeImage(client, starting) : null;
  const requireEmpty = async (change: string, column?: ColumnShape): Promise<void> => {
    if (space.loaded.length > 0)
      throw new CubewrightError(
        'IN_USE',
        `${change} changes the table of record ${shape.record}; unload ${space.loaded.join(', ')} first`,
      );
    const test = column ? `${identifier(column.name)}::text <> ''` : 'true';
    const { rowCount } = await client.query(`SELECT FROM ${tableOf(shape)} WHERE ${test} LIMIT 1`);
    if (rowCount === 0 && !(column ? hasValues(image?.values.get(column.name)) : image?.ids.length)) return;
    const cure = 'pull the folder, change it there, and push it with --overwrite';
    throw new CubewrightError('IN_USE', `${change} replaces the rows of record ${shape.record}; ${cure}`);
  };

  const isNew = types.size === 0 || types.has('probinst') !== shape.scenarioManaged;
  if (isNew) {
    if (types.size > 0) await requireEmpty('Changing scenarioManaged');
    await dropTable(client, shape);
    await createTable(client, shape);
  }
  const changed = isNew ? shape.columns : shape.columns.filter(({ name, type }) => types.get(name) !== PG_TYPES[type]);
  for (const column of isNew ? [] : changed.filter(({ name }) => types.has(name))) {
    await requireEmpty(`Changing the type of field ${column.field}`, column);
    await client.query(`ALTER TABLE ${tableOf(shape)} DROP ${identifier(column.name)}`);
  }
  if (!isNew) await addColumns(client, shape, changed);
  await saveShape(client, shape);
  await indexKeys(client, shape);
  if (!isNew && JSON.stringify(old?.columns) === JSON.stringify(shape.columns)) return;

  await client.query('DELETE FROM cubewright.record_image WHERE relation = $1', [relationOf(shape)]);
  if (!shape.scenarioManaged) return;
  const rows = image ?? { ids: new Float64Array(0), values: new Map<string, Column>() };
  for (const column of shape.columns)
    if (changed.includes(column) || !rows.values.has(column.name))
      rows.values.set(column.name, empty(column, rows.ids.length));
  await lockSet(client, starting);
  await writeImage(client, starting, { version: 0, rows });
}

function hasValues(column: Column | undefined): boolean {
  if (!column) return false;
  return isText(column) ? column.texts.some((text) => text !== '') : column.some((value) => !Number.isNaN(value));
}

function empty({ type }: ColumnShape, count: number): Column {
  return type === 'text'
    ? { codes: new Int32Array(count), texts: count > 0 ? [''] : [] }
    : new Float64Array(count).fill(NaN);
}
