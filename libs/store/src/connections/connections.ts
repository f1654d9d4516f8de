import type { DataSource } from 'typeorm';
import { CubewrightError } from '#types';
import { StoredConnection } from '../entities/service.entities.js';
import { withoutNul } from '../sql.js';

/** A connection without its secrets. */
export interface ConnectionListing {
  name: string;
  host: string;
  database: string;
  user: string;
}

/** The databases that records may name as their `source`. Names match in any letter case. */
export class Connections {
  constructor(private readonly source: DataSource) {}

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

  async delete(name: string): Promise<void> {
    const { affected } = await this.source.manager.delete(StoredConnection, { name: withoutNul(name).toUpperCase() });
    if (affected === 0) throw new CubewrightError('NOT_FOUND', `There is no connection ${name}`);
  }
}

function listed({ name, url }: StoredConnection): ConnectionListing {
  const { host, pathname, username } = new URL(url);
  return { name, host, database: pathname.slice(1), user: username };
}
