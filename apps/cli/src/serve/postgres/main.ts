// The process that owns the embedded PostgreSQL: `fork(main.js, [FOLDER])`. It reports `{ url }` or `{ failure }`,
// restarts a server that dies, and stops it when the parent goes, even by `kill -9`, which PostgreSQL cannot notice.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { lockFolder } from '../lock-folder.js';
import { Cluster } from './cluster.js';

let stopping = false;
const stopRequested = new Promise<void>((done) => {
  const stop = (): void => {
    stopping = true;
    done();
  };
  process.on('disconnect', stop).on('SIGTERM', stop);
  if (!process.connected) stop();
});
// A terminal sends these to the parent too, which knows the order to stop things in.
for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, () => undefined);

const report = (message: object): Promise<unknown> => new Promise((sent) => process.send?.(message, sent));

async function keep(folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const unlock = await lockFolder(folder);
  const cluster = new Cluster(folder);
  try {
    while (!stopping) {
      await report({ url: await cluster.start() });
      await Promise.race([cluster.ended(), stopRequested]);
    }
  } finally {
    await cluster.stop();
    unlock();
  }
}

try {
  await keep(resolve(process.argv[2]));
  process.exit(0);
} catch (error) {
  await report({ failure: (error as Error).message });
  process.exit(1);
}
