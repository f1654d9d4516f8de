import type pg from 'pg';

/** A pool, or one of its connections. */
export type Queryable = Pick<pg.ClientBase, 'query'>;

/** Runs `work` in a transaction, which commits only if it returns. */
export async function inTransaction<T>(
  pool: pg.Pool,
  work: (client: pg.PoolClient) => Promise<T>,
  mode = '',
): Promise<T> {
  const client = await pool.connect();
  let broken = false;
  try {
    await client.query(`BEGIN ${mode}`);
    const result = await work(client);
    await client.query('COMMIT');
    return result;
  } catch (error) {
    await client.query('ROLLBACK').catch(() => (broken = true));
    throw error;
  } finally {
    client.release(broken);
  }
}

/** PostgreSQL's code for an error, such as 23505. */
export function sqlState(error: unknown): string {
  const { code, severity } = (error ?? {}) as { code?: string; severity?: string };
  return severity !== undefined && code !== undefined ? code : '';
}

/** PostgreSQL holds no NUL in text. For what is only shown, such as a log line. */
export function withoutNul(text: string): string {
  return text.replaceAll('\0', '\uFFFD');
}
