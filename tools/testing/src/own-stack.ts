import { fork, type ChildProcess } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import type { Backend } from './backends.js';
import { postgresPid } from './postgres.js';
import { COMMAND, descendants, freePort, stopProcess } from './processes.js';
import { startRedis, type TestRedis } from './redis.js';
import { ADMIN_PASSWORD, Stack } from './stack.js';
import { until } from './until.js';

export interface StackOptions {
  backend?: Backend;
  /** Default 1. */
  workers?: number;
  /** Settings, as environment variables. */
  env?: Record<string, string>;
}

/** Runs `cubewright serve` in a temporary folder, and signs in as `admin`. Where `sharedStack` will do, it is cheaper. */
export async function startStack(options: StackOptions = {}): Promise<OwnStack> {
  const redis = options.backend === 'redis' ? await startRedis() : undefined;
  const stack = new OwnStack(options, `http://127.0.0.1:${await freePort()}`, redis);
  try {
    await stack.serve();
    stack.token = await stack.login('admin', ADMIN_PASSWORD);
    return stack;
  } catch (error) {
    await stack.stop();
    throw error;
  }
}

/** A server whose processes a test may kill. */
export class OwnStack extends Stack {
  readonly dataFolder = join(this.folder, 'data');
  process!: ChildProcess;

  constructor(
    private readonly options: StackOptions,
    url: string,
    readonly redis: TestRedis | undefined,
  ) {
    super({ url, token: '', databaseUrl: '', redisUrl: redis?.url ?? '', logFile: '' });
    this.logFile = join(this.folder, 'server.log');
  }

  /** Starts the server: also again, after a test has ended `process`. */
  async serve(): Promise<void> {
    const { workers = 1, env } = this.options;
    const args = ['serve', '--port', new URL(this.url).port, '--data', this.dataFolder, '--workers', `${workers}`];
    const settings = { DATABASE_URL: '', REDIS_URL: this.redisUrl, CUBEWRIGHT_ADMIN_PASSWORD: ADMIN_PASSWORD };
    const log = openSync(this.logFile, 'a');
    const start = this.output.length;
    this.process = fork(COMMAND, args, {
      env: { ...process.env, ...settings, ...env },
      execArgv: [],
      stdio: ['ignore', log, log, 'ipc'],
    });
    closeSync(log);
    let serving: { databaseUrl: string } | undefined;
    this.process.once('message', (message: typeof serving) => (serving = message));
    await until(() => serving ?? this.process.exitCode !== null, 120_000);
    if (!serving) throw new Error(`The server did not start:\n${this.output.slice(start)}`);
    this.databaseUrl = serving.databaseUrl;
  }

  /** The process ids of one part of this server. */
  pids(part: 'api' | 'admin' | 'worker' | 'postgres'): number[] {
    if (part === 'postgres') return [postgresPid(this.dataFolder)];
    const processes = descendants(this.process.pid ?? -1);
    return processes.filter(({ command }) => new RegExp(`/${part}[/-]main\\.js`).test(command)).map(({ pid }) => pid);
  }

  override async stop(): Promise<void> {
    await stopProcess(this.process);
    await this.redis?.stop();
    await super.stop();
  }
}
