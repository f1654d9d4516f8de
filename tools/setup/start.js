// `npm start`: `cubewright serve`, with each example as an instance. It takes the same options.
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { openStore } from '#store';
import { serveUntilStopped } from '../../dist/cli/commands/serve.js';
import { createProgram } from '../../dist/cli/create-program.js';
import { reportFailure } from '../../dist/cli/terminal/report-failure.js';

const ROOT = join(import.meta.dirname, '../..');

/** An example that is there already is left as its users have made it. */
async function pushExamples({ url, databaseUrl }) {
  const store = await openStore(databaseUrl);
  try {
    const examples = readdirSync(join(ROOT, 'examples'), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => ({ folder: join(ROOT, 'examples', name), id: name.toUpperCase().replaceAll('-', '_') }));
    const existing = new Set((await store.instances.list()).map(({ id }) => id));
    const missing = examples.filter(({ id }) => !existing.has(id));
    if (missing.length > 0) {
      // The password is not known here after the first start, but the database is.
      const expiresAt = new Date(Date.now() + 600_000);
      const { id: tokenId, token } = await store.tokens.issue({ user: 'admin', name: 'npm start', expiresAt });
      const push = ({ folder, id }) =>
        promisify(execFile)(
          process.execPath,
          [join(ROOT, 'apps/cli/bin/cubewright.js'), 'push', folder, '--url', url, '--instance', id],
          { env: { ...process.env, CUBEWRIGHT_TOKEN: token } },
        ).catch(({ stderr }) => console.error(`warning: The example ${id} was not loaded.\n${stderr}`));
      await Promise.all(missing.map(push));
      await store.tokens.revoke(tokenId);
    }
    return examples.map(({ id }) => id);
  } finally {
    await store.close();
  }
}

async function welcome(serving) {
  const instances = await pushExamples(serving);
  const password = process.env.CUBEWRIGHT_ADMIN_PASSWORD
    ? 'the password in CUBEWRIGHT_ADMIN_PASSWORD'
    : 'the password that the first start printed';
  console.log(`Cubewright is ready at ${serving.url}`);
  console.log(`Sign in as admin, with ${password}. Examples: ${instances.join(', ')}. Ctrl-C stops it.`);
}

const serve = createProgram().commands.find((command) => command.name() === 'serve');
try {
  await serve.action((options) => serveUntilStopped(options, welcome)).parseAsync();
} catch (error) {
  process.exitCode = error.exitCode ?? reportFailure(error);
}
