import type pg from 'pg';
import type { DataSource } from 'typeorm';
import { CubewrightError, type RecordLayout } from '#types';
import { StoredConnection } from '../entities/service.entities.js';
import { describeOutside } from '../outside/outside-table.js';
import { Sources, SourceUnreachable } from '../outside/sources.js';
import { shapeOf } from '../records/table-shape.js';
import { ONE_MOMENT, withoutNul, type Queryable } from '../sql.js';

/** A connection without its secrets. */
export interface ConnectionListing {
  name: string;
  host: string;
  database: string;
  user: string;
}

/** The databases that records may name as their `source`. Names match in any letter case. */
export class Connections {
  constructor(
    private readonly source: DataSource,
    private readonly pool: pg.Pool,
  ) {}

  /** Loaded instances use it from their next load. */
  async set(name: string, url: string): Promise<ConnectionListing> {
    if (!/^[\w.-]{1,63}$/.test(name))
      throw new CubewrightError(
        'INVALID_ARGUMENT',
        'The name of a connection has 1 to 63 letters, digits, underscores, points and hyphens',
      );
    if (!/^postgres(ql)?:\/\/[^\0]+$/.test(url) || !URL.canParse(url))
      throw new CubewrightError(
        'INVALID_ARGUMENT',
        'The URL of a connection must have the form postgres://user:password@host:5432/database',
      );
    const connection = { name: name.toUpperCase(), url };
    await this.source.manager.upsert(StoredConnection, connection, ['name']);
    return listed(connection);
  }

  async list(): Promise<ConnectionListing[]> {
    return (await this.source.manager.find(StoredConnection, { order: { name: 'ASC' } })).map(listed);
  }

  /** Why those of the records that have a source could not be read for an instance. No row is read to find out. */
  async check(layouts: readonly RecordLayout[], instance: string): Promise<CubewrightError[]> {
    if (layouts.every(({ source }) => source === undefined)) return [];
    const sources = await Sources.read(this.pool);
    const faults = new Map<string, CubewrightError>();
    const unreachable = new Set<string>();
    try {
      for (const layout of layouts) {
        const { source, record } = layout;
        if (source === undefined || unreachable.has(source)) continue;
        const describe = (client: Queryable): Promise<unknown> =>
          describeOutside(client, shapeOf(layout, ''), instance);
        await sources.use(source, `give the rows of ${record}`, describe, ONE_MOMENT).catch((error: unknown) => {
          if (!(error instanceof CubewrightError)) throw error;
          if (error instanceof SourceUnreachable) unreachable.add(source);
          faults.set(error.message, error);
        });
      }
    } finally {
      await sources.close();
    }
    return [...faults.values()];
  }

  async delete(name: string): Promise<void> {
    const { affected } = await this.source.manager.delete(StoredConnection, { name: withoutNul(name).toUpperCase() });
    if (affected === 0) throw new CubewrightError('NOT_FOUND', `There is no connection ${name}`);
  }
}

function listed({ name, url }: StoredConnection): ConnectionListing {
  const { host, pathname, username } = new URL(url);
  return { name, host, database: pathname.slice(1), user: username };
}
