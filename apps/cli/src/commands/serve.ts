import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { CubewrightError } from '#types';
import { freePort } from '../serve/free-port.js';
import { SupervisedProcess, type Program } from '../serve/supervised-process.js';

export interface ServeOptions {
  port: number;
  data: string;
  workers: number;
}

/** Starts the database if none is set, and then every app. A signal stops them, the database last. */
export async function serve(options: ServeOptions): Promise<void> {
  const port = await freePort(options.port);
  if (options.port !== 0 && port !== options.port) {
    throw new CubewrightError(
      'INVALID_ARGUMENT',
      `Port ${options.port} is in use or not allowed. Choose another with --port.`,
    );
  }
  const stages: SupervisedProcess[][] = [[], [], []];
  const [front, workers, database] = stages;
  let stopping = false;
  const launch = (stage: SupervisedProcess[], program: Program): SupervisedProcess['ready'] => {
    if (stopping) return new Promise(() => undefined);
    stage.push(new SupervisedProcess(program));
    return stage[stage.length - 1].ready;
  };

  const start = async (): Promise<void> => {
    const data = resolve(options.data);
    const keeper = { name: 'database', main: 'cli/serve/postgres/main.js', args: [data], stopMs: 120_000 };
    const databaseUrl = process.env.DATABASE_URL || `${(await launch(database, keeper)).url}`;
    const adminPort = await freePort();
    const shared = { DATABASE_URL: databaseUrl, CUBEWRIGHT_ADMIN_URL: `http://127.0.0.1:${adminPort}` };
    const app = (name: string, project: string, env: NodeJS.ProcessEnv): Program => ({
      name,
      main: `${project}/main.js`,
      // Outside production, graphql-js checks the class of every value that it completes, which slows a grid.
      env: { NODE_ENV: 'production', ...shared, ...env },
      stopMs: (Number(process.env.CUBEWRIGHT_DRAIN_SECONDS || 30) + 5) * 1000,
    });
    // A name that survives a restart lets a worker free the instances of the one that it replaces at once.
    const site = createHash('sha256').update(`${hostname()} ${data} ${port}`).digest('hex').slice(0, 6);
    const loopback = { CUBEWRIGHT_HOST: '127.0.0.1' };
    await Promise.all([
      ...Array.from({ length: options.workers }, (_, i) =>
        launch(
          workers,
          app('worker', 'worker', { ...loopback, PORT: '0', CUBEWRIGHT_WORKER_NAME: `${site}-${i + 1}` }),
        ),
      ),
      launch(front, app('admin service', 'admin', { ...loopback, PORT: `${adminPort}` })),
      launch(front, app('API', 'api', { PORT: `${port}` })),
    ]);
    const url = `http://127.0.0.1:${port}`;
    process.stdout.write(`Cubewright is ready at ${url}\n`);
    // For a program that has forked this one, as `npm start` does.
    if (process.connected) process.send?.({ url, databaseUrl });
  };

  const signalled = new Promise<void>((done) => {
    for (const event of ['SIGTERM', 'SIGINT', 'SIGHUP', 'disconnect']) process.on(event, () => done());
  });
  try {
    await Promise.race([signalled, start().then(() => signalled)]);
  } finally {
    stopping = true;
    for (const stage of stages) await Promise.all(stage.map((child) => child.stop()));
    if (process.connected) process.disconnect();
  }
}
