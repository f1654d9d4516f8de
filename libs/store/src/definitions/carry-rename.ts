import { CubewrightError, mapView, OVERRIDE_FIELD_NAMING, renamedAttachments } from '#types';
import type { PartKind, Rename, TreeAttachment } from '#types';
import { isText } from '../columns/columns.js';
import { readWholeImage, writeImage } from '../records/record-images.js';
import { dropTable, saveShape } from '../records/table-definition.js';
import { findColumn, relationOf, tableOf, type TableShape } from '../records/table-shape.js';
import { identifier, type Queryable } from '../sql.js';
import type { StoredGrid } from '../users/grid-layouts.js';
import { typeSpaces } from './type-spaces.js';

/** Renames a part in what is stored beside the definition. Journals are not among that: they are renamed as they are read. */
export async function carryRename(client: Queryable, type: string, rename: Rename): Promise<void> {
  const { kind, from, to } = rename;
  await renameInAttachments(client, type, rename);
  await renameInGrids(client, type, rename);
  const field = OVERRIDE_FIELD_NAMING[kind];
  for (const { stored, loaded } of field || kind === 'record' ? await typeSpaces(client, type) : []) {
    for (const shape of stored) {
      if (field) await renameInRows(client, shape, field, rename);
      else if (shape.record === from) {
        if (loaded.length > 0)
          throw new CubewrightError(
            'IN_USE',
            `Renaming record ${from} renames its table; unload ${loaded.join(', ')} first`,
          );
        await renameTable(client, shape, { ...shape, record: to });
      }
    }
  }
}

async function renameInAttachments(client: Queryable, type: string, rename: Rename): Promise<void> {
  const { rows } = await client.query<{ id: string; attachments: Record<string, TreeAttachment | null> }>(
    `SELECT id, attachments FROM cubewright.instance WHERE type = $1 AND attachments <> '{}' FOR NO KEY UPDATE`,
    [type],
  );
  for (const { id, attachments } of rows) {
    const listed = Object.entries(attachments).map(([dimension, tree]) => ({ dimension, tree }));
    const renamed = renamedAttachments(listed, rename).map(({ dimension, tree }) => [dimension, tree]);
    const sql = 'UPDATE cubewright.instance SET attachments = $2 WHERE id = $1';
    await client.query(sql, [id, JSON.stringify(Object.fromEntries(renamed))]);
  }
}

async function renameInGrids(client: Queryable, type: string, { kind, from, to }: Rename): Promise<void> {
  const renamed = (part: PartKind) => (name: string) => (part === kind && name === from ? to : name);
  const same = (name: string): string => name;
  const parts = { dimension: renamed('dimension'), cube: renamed('cube'), filter: renamed('function') };
  const { rows } = await client.query<StoredGrid>(
    'SELECT * FROM cubewright.grid_definition WHERE type = $1 FOR UPDATE',
    [type],
  );
  for (const { name, collection, view } of rows)
    await client.query(
      'UPDATE cubewright.grid_definition SET collection = $3, view = $4 WHERE type = $1 AND name = $2',
      [type, name, renamed('collection')(collection), mapView(view, { ...parts, member: same, instance: same })],
    );
}

/** Rows that were as they were pushed still count as that. */
async function renameInRows(client: Queryable, shape: TableShape, field: string, { from, to }: Rename): Promise<void> {
  const name = findColumn(shape, field, 'text')?.name;
  if (name === undefined || shape.source !== undefined || !findColumn(shape, 'TREE_NODE', 'text')) return;
  const { rows: unedited } = await client.query<{ owner: string }>(
    'SELECT owner FROM cubewright.record_set WHERE relation = $1 AND version = pushed_version FOR UPDATE',
    [relationOf(shape)],
  );
  await client.query(`UPDATE ${tableOf(shape)} SET ${identifier(name)} = $2 WHERE upper(${identifier(name)}) = $1`, [
    from,
    to,
  ]);
  await client.query(
    'UPDATE cubewright.record_set SET pushed_version = version WHERE relation = $1 AND owner = ANY($2)',
    [relationOf(shape), unedited.map(({ owner }) => owner)],
  );
  const rows = shape.scenarioManaged ? await readWholeImage(client, { shape, owner: '' }) : null;
  const column = rows?.values.get(name);
  if (!rows || !column || !isText(column)) return;
  const renamed = column.texts.map((text) => (text.toUpperCase() === from ? to : text));
  const texts = [...new Set(renamed)];
  rows.values.set(name, { texts, codes: column.codes.map((code) => texts.indexOf(renamed[code])) });
  await writeImage(client, { shape, owner: '' }, { version: 0, rows });
}

/** A table that has the new name was left by a deleted record. */
async function renameTable(client: Queryable, old: TableShape, shape: TableShape): Promise<void> {
  await dropTable(client, shape);
  await saveShape(client, shape);
  const [from, to] = [old.record.toLowerCase(), shape.record.toLowerCase()];
  const { rows } = await client.query<{ name: string }>(
    'SELECT indexname AS name FROM pg_indexes WHERE schemaname = $1 AND tablename = $2 AND starts_with(indexname, $3)',
    [shape.space, from, `_${from}_`],
  );
  for (const name of [...rows.map((index) => index.name), `_${from}_sequence`]) {
    const newName = `_${to}${name.slice(from.length + 1)}`;
    await client.query(`ALTER TABLE IF EXISTS ${shape.space}.${identifier(name)} RENAME TO ${identifier(newName)}`);
  }
  await client.query(`ALTER TABLE IF EXISTS ${tableOf(old)} RENAME TO ${identifier(to)}`);
  for (const sql of [
    `INSERT INTO cubewright.record_set SELECT $2, owner, version, pushed_version, pushed_digest
     FROM cubewright.record_set WHERE relation = $1`,
    'UPDATE cubewright.record_change SET relation = $2 WHERE relation = $1',
    'UPDATE cubewright.record_image SET relation = $2 WHERE relation = $1',
  ])
    await client.query(sql, [relationOf(old), relationOf(shape)]);
  await client.query('DELETE FROM cubewright.record_table WHERE relation = $1', [relationOf(old)]);
}
