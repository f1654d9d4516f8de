import type { RecordTable } from '#types';
import { readRows } from '../records/read-rows.js';
import { readImage } from '../records/record-images.js';
import { asRecordTable } from '../records/record-tables.js';
import { readShapes, typeSpace } from '../records/table-shape.js';
import type { Queryable } from '../sql.js';

/** The rows of a type that belong to no instance. Call it in a transaction. */
export async function typeTables(client: Queryable, type: string): Promise<Map<string, RecordTable>> {
  const tables = new Map<string, RecordTable>();
  for (const shape of await readShapes(client, typeSpace(type))) {
    if (shape.source !== undefined) continue;
    const set = { shape, owner: '' };
    const rows = shape.scenarioManaged ? await readImage(client, set) : (await readRows(client, set)).rows;
    if (rows) tables.set(shape.record, asRecordTable(shape, rows));
  }
  return tables;
}
