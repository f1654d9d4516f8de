import type pg from 'pg';
import { CubewrightError } from '#types';
import { singleConnection } from '../pools.js';
import { inTransaction, isRejection, sqlState, type Queryable } from '../sql.js';

/** The user's database cannot be reached, or broke off. The same work may succeed later. */
export class SourceUnreachable extends CubewrightError {
  constructor(source: string) {
    super('SERVER_LOST', `The database of connection ${source} cannot be reached`);
  }
}

/** An error that came from elsewhere while a transaction on a source was open. */
export class ForeignError extends Error {}

/** The named connections, each opened when it is first used. */
export class Sources {
  private readonly pools = new Map<string, pg.Pool>();

  private constructor(private readonly urls: ReadonlyMap<string, string>) {}

  static async read(store: Queryable): Promise<Sources> {
    const { rows } = await store.query<{ name: string; url: string }>('SELECT name, url FROM cubewright.connection');
    return new Sources(new Map(rows.map(({ name, url }) => [name, url])));
  }

  /** Runs `work` in a transaction. `purpose` completes "The database of connection X refused to". */
  async use<T>(source: string, purpose: string, work: (client: Queryable) => Promise<T>, mode = ''): Promise<T> {
    const pool = this.poolOf(source.toUpperCase());
    try {
      return await inTransaction(pool, work, `${mode}; SET LOCAL idle_in_transaction_session_timeout = '10s'`);
    } catch (error) {
      if (error instanceof CubewrightError || error instanceof ForeignError) throw error;
      if (!isRejection(error)) throw new SourceUnreachable(source);
      const code = sqlState(error) === '55P03' ? 'IN_USE' : 'DATA_INVALID';
      throw new CubewrightError(
        code,
        `The database of connection ${source} refused to ${purpose}: ${(error as Error).message}`,
      );
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.pools.values()].map((pool) => pool.end()));
  }

  private poolOf(name: string): pg.Pool {
    const url = this.urls.get(name);
    if (url === undefined)
      throw new CubewrightError(
        'NOT_FOUND',
        `There is no connection ${name}; an administrator adds it under Operations, or with saveConnection`,
      );
    const pool = this.pools.get(name) ?? singleConnection(url, 'cubewright');
    this.pools.set(name, pool);
    return pool;
  }
}
