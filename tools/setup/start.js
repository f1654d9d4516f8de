// `npm start`: `cubewright serve`, with each example as an instance. It takes the same options.
import { execFile, fork } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { openStore } from '#store';
import { ROOT } from './freshness.js';

const COMMAND = join(ROOT, 'apps/cli/bin/cubewright.js');

const EXAMPLES = readdirSync(join(ROOT, 'examples'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => ({ folder: join(ROOT, 'examples', name), id: name.toUpperCase().replaceAll('-', '_') }));

/** An example that is there already is left as its users have made it. */
async function pushExamples({ url, databaseUrl }) {
  const store = await openStore(databaseUrl);
  try {
    const existing = new Set((await store.instances.list()).map(({ id }) => id));
    const missing = EXAMPLES.filter(({ id }) => !existing.has(id));
    if (missing.length === 0) return;
    // The password is not known here after the first start, but the database is.
    const expiresAt = new Date(Date.now() + 600_000);
    const { id: tokenId, token } = await store.tokens.issue({ user: 'admin', name: 'npm start', expiresAt });
    const push = ({ folder, id }) =>
      promisify(execFile)(process.execPath, [COMMAND, 'push', folder, '--url', url, '--instance', id], {
        env: { ...process.env, CUBEWRIGHT_TOKEN: token },
      }).catch(({ stderr }) => console.error(`warning: The example ${id} was not loaded.\n${stderr}`));
    await Promise.all(missing.map(push));
    await store.tokens.revoke(tokenId);
  } finally {
    await store.close();
  }
}

function welcome() {
  const password = process.env.CUBEWRIGHT_ADMIN_PASSWORD
    ? 'the password in CUBEWRIGHT_ADMIN_PASSWORD'
    : 'the password that the first start printed';
  const examples = EXAMPLES.map(({ id }) => id).join(', ');
  console.log(`Sign in as admin, with ${password}. Examples: ${examples}. Ctrl-C stops it.`);
}

const server = fork(COMMAND, ['serve', ...process.argv.slice(2)]);
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => server.kill(signal));
server.on('exit', (status) => process.exit(status ?? 1));
server.once('message', (serving) =>
  pushExamples(serving).then(welcome, ({ message }) => console.error(`warning: No example was loaded. ${message}`)),
);
