import pg from 'pg';

/** For every connection. Without a delay of its own, keep-alive would take two hours to notice a server that is gone. */
export function connectionOptions(url: string): pg.ClientConfig {
  return { connectionString: url, connectionTimeoutMillis: 10_000, keepAlive: true, keepAliveInitialDelayMillis: 5000 };
}

/**
 * What our code relies on, and a database or a role may have set otherwise. The driver reads a time in any other style
 * as null, fewer digits change numbers, and our locks work only if each statement sees what was committed before it.
 */
const RELIED_ON = { datestyle: 'ISO', extra_float_digits: '1', default_transaction_isolation: 'read committed' };

/** `settings` are made by a statement, since the `options` of a URL would replace any that were given here. */
export function poolOptions(url: string, settings: Record<string, string> = {}): pg.PoolConfig {
  const all = { ...RELIED_ON, jit: 'off', ...settings };
  return {
    ...connectionOptions(url),
    // oxlint-disable-next-line typescript/no-misused-promises -- The pool awaits it, which its types do not say.
    async onConnect(client) {
      // A connection that breaks also fails its query, which is where that is handled.
      client.on('error', () => undefined);
      await client.query('SELECT set_config(key, value, false) FROM json_each_text($1)', [JSON.stringify(all)]);
    },
  };
}

/** One connection, made when it is needed and dropped when it is idle. It is a pool so that a broken one is replaced. */
export function singleConnection(url: string, name: string): pg.Pool {
  const options = poolOptions(url, { application_name: name, lock_timeout: '30s' });
  return new pg.Pool({ ...options, max: 1, idleTimeoutMillis: 20_000 }).on('error', () => undefined);
}
