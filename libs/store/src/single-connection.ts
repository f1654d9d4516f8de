import pg from 'pg';

/** One connection, made when it is needed and dropped when it is idle. It is a pool so that a broken one is replaced. */
export function singleConnection(url: string, name: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: 1,
    idleTimeoutMillis: 20_000,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    // Set by a statement, since the URL would override options.
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, which its types do not say.
    async onConnect(client) {
      await client.query(
        `SELECT set_config('application_name', $1, false), set_config('lock_timeout', '30s', false),
           set_config('jit', 'off', false), set_config('extra_float_digits', '1', false)`,
        [name],
      );
    },
  });
  // A connection that breaks also fails its query, which is where that is handled.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', () => undefined));
  return pool;
}
