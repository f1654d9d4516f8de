import { CubewrightError } from '#types';
import { Sources } from '../outside/sources.js';
import { copyOutsideRows, hasOutsideRows, writeOutside } from '../outside/write-outside.js';
import { isWritable, type TableShape } from '../records/table-shape.js';
import type { Queryable } from '../sql.js';

/** An instance's own rows in the user's tables. Only tables that the model declares writable are touched. */

export function deleteOutside(store: Queryable, shapes: readonly TableShape[], id: string): Promise<void> {
  return forEachTable(store, shapes, 'delete rows', (client, shape) => clear(client, shape, id));
}

export function copyOutside(
  store: Queryable,
  shapes: readonly TableShape[],
  { from, to, replace }: { from: string; to: string; replace: boolean },
): Promise<void> {
  return forEachTable(store, shapes, 'copy rows', async (client, shape) => {
    if (replace) await clear(client, shape, to);
    else if (await hasOutsideRows(client, shape, to)) throw rowsExist(shape, to);
    await copyOutsideRows(client, shape, from, to);
  });
}

export function rowsExist({ record }: TableShape, id: string): CubewrightError {
  return new CubewrightError(
    'ALREADY_EXISTS',
    `Record ${record} already has rows for ${id}; choose another ID, or replace them`,
  );
}

function clear(client: Queryable, shape: TableShape, id: string): Promise<void> {
  return writeOutside(client, id, { shape, change: { kind: 'clear', record: shape.record } });
}

async function forEachTable(
  store: Queryable,
  shapes: readonly TableShape[],
  purpose: string,
  work: (client: Queryable, shape: TableShape) => Promise<void>,
): Promise<void> {
  const tables = shapes.filter((shape) => shape.source !== undefined && shape.scenarioManaged && isWritable(shape));
  if (tables.length === 0) return;
  const sources = await Sources.read(store);
  try {
    for (const name of new Set(tables.map(({ source = '' }) => source))) {
      await sources.use(name, purpose, async (client) => {
        for (const shape of tables) if (shape.source === name) await work(client, shape);
      });
    }
  } finally {
    await sources.close();
  }
}
