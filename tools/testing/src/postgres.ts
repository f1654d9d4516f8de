import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtFile, stopProcess } from './processes.js';

export interface TestPostgres {
  url: string;
  /** Ends the server with a signal, and resolves once it has been started again. */
  restart(signal?: NodeJS.Signals): Promise<void>;
  stop(): Promise<void>;
}

/** An empty embedded PostgreSQL in a temporary folder. It ends with this process at the latest. */
export async function startPostgres(): Promise<TestPostgres> {
  const folder = mkdtempSync(join(tmpdir(), 'cubewright-test-'));
  const keeper = fork(builtFile('cli/serve/postgres/main.js'), [folder], { execArgv: [] });
  const started = async (): Promise<string> => {
    const [{ url, failure }] = await once(keeper, 'message');
    if (failure) throw new Error(failure);
    return url;
  };
  return {
    url: await started(),
    async restart(signal = 'SIGINT') {
      process.kill(postgresPid(folder), signal);
      await started();
    },
    async stop() {
      await stopProcess(keeper);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export function postgresPid(dataFolder: string): number {
  return Number.parseInt(readFileSync(join(dataFolder, 'postgres-process'), 'utf8'), 10);
}
