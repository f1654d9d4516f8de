import type pg from 'pg';
import { CubewrightError } from '#types';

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

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** For statements that are sent together in one round trip, and for COPY: neither takes parameters. */
export function literal(text: string | null): string {
  if (text === null) return 'NULL';
  if (text.includes('\0')) throw new Error('A SQL literal cannot hold NUL');
  return `E'${text.replace(/['\\]/g, '$&$&')}'`;
}

/** For reads that must see one moment. */
export const ONE_MOMENT = 'ISOLATION LEVEL REPEATABLE READ READ ONLY';

/** The database answered, rolled the work back, and would do the same again. */
export function isRejection(error: unknown): boolean {
  return /^(?!08|40|53300|57P|25P03|CW)./.test(sqlState(error));
}

/** A rejection, for the user. Class 54 has PostgreSQL's own limits, of which a record can meet two. */
export function refusedChange(error: unknown): CubewrightError {
  const message = `The database refused the change: ${(error as Error).message}`;
  if (!sqlState(error).startsWith('54')) return new CubewrightError('DATA_INVALID', message);
  const cure = "Keep a record to 1,000 fields, and the names of one row's members to 2,500 bytes.";
  return new CubewrightError('LIMIT_EXCEEDED', `${message}. ${cure}`);
}

/** The database could not be reached, broke off, or has ended the lease: the fault is not in the work. */
export function isOutage(error: unknown): boolean {
  if (sqlState(error) !== '') return !isRejection(error);
  const { code = '', message = '' } = (error ?? {}) as { code?: string; message?: string };
  return /^E[A-Z]+$|^EAI_/.test(code) || /Connection terminated|timeout exceeded|not queryable/.test(message);
}
