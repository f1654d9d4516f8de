// Jest's global setup. Its own process outlives every spec and is common to its workers, so it owns the servers that
// `sharedStack` asks for.
import { once } from 'node:events';
import { createServer } from 'node:http';

async function start(backend) {
  // Loaded late: a run of unit tests needs no build.
  const { startStack } = await import('#testing');
  return startStack({ backend, env: { CUBEWRIGHT_SLOTS: '100' } });
}

export default async function hostSharedStacks() {
  // Node would parse every root certificate at the start of each process, and no test reaches another host.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const stacks = new Map();
  const host = createServer(async (request, response) => {
    const backend = request.url.slice(1);
    if (!stacks.has(backend)) stacks.set(backend, start(backend));
    response.setHeader('connection', 'close');
    try {
      const { url, token, databaseUrl, redisUrl, logFile } = await stacks.get(backend);
      response.end(JSON.stringify({ url, token, databaseUrl, redisUrl, logFile }));
    } catch (error) {
      response.writeHead(500).end(error.message);
    }
  });
  await once(host.listen(0, '127.0.0.1'), 'listening');
  process.env.CUBEWRIGHT_TEST_STACKS = `http://127.0.0.1:${host.address().port}`;

  globalThis.stopSharedStacks = async () => {
    host.close();
    const starts = await Promise.allSettled(stacks.values());
    await Promise.all(starts.map(({ value }) => value?.stop()));
  };
}
