import { PostgresConnection, PostgresQueueBackend, runMigrations, type createPostgresBackend } from 'bullmq';
import pg from 'pg';
import { poolOptions } from '#store';
import { RECONNECT_MS } from '../bus/bus.js';

/**
 * A BullMQ worker that expects jobs pauses only after a connection that was refused outright. After "the database system
 * is starting up" it tries again at once, and each try costs the recovering server a process.
 */
class PausingClient extends pg.Client {
  override connect(): Promise<pg.Client>;
  override connect(done: (error: Error) => void): void;
  override connect(done?: (error: Error) => void): Promise<pg.Client> | void {
    if (!done) return super.connect();
    super.connect((error: Error) => (error ? setTimeout(done, RECONNECT_MS, error) : done(error)));
  }
}

/**
 * BullMQ's own connection checks the tables when it is first used, and remembers a failure for good. A worker that began
 * during an outage would then retry without a pause, and starve its process. `openQueuePool` has seen to the tables.
 */
class CheckedConnection extends PostgresConnection {
  override waitUntilReady(): Promise<void> {
    return Promise.resolve();
  }
}

/** For queues, flows and workers on the pool of `openQueuePool`. */
export const postgresBackend: typeof createPostgresBackend = (name, options) =>
  new PostgresQueueBackend(new CheckedConnection(options.connection), name, options, true);

/** The connections of BullMQ's PostgreSQL back end, whose tables it brings up to date. */
export async function openQueuePool(url: string, max: number, onError: (error: unknown) => void): Promise<pg.Pool> {
  const options = poolOptions(url, { search_path: 'bullmq', application_name: 'cubewright queues' });
  const pool = new pg.Pool({ ...options, max, Client: PausingClient }).setMaxListeners(0).on('error', onError);
  const client = await pool.connect();
  await runMigrations(client).finally(() => client.release());
  return pool;
}
