import { execFile, fork, type ChildProcess } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Backend } from './backends.js';
import { request, type Answer } from './graphql-client.js';
import { postgresPid } from './postgres.js';
import { COMMAND, descendants, freePort, stopProcess } from './processes.js';
import { startRedis, type TestRedis } from './redis.js';
import { until } from './until.js';

export const ADMIN_PASSWORD = 'a password for tests';

export interface StackOptions {
  backend?: Backend;
  /** Default 1. */
  workers?: number;
  /** Settings, as environment variables. */
  env?: Record<string, string>;
}

/** Runs `cubewright serve` in a temporary folder, and signs in as `admin`. */
export async function startStack(options: StackOptions = {}): Promise<Stack> {
  const redis = options.backend === 'redis' ? await startRedis() : undefined;
  const stack = new Stack(options, `http://127.0.0.1:${await freePort()}`, redis);
  try {
    await stack.serve();
    stack.token = await stack.login('admin', ADMIN_PASSWORD);
    return stack;
  } catch (error) {
    await stack.stop();
    throw error;
  }
}

export class Stack {
  /** For the test's own files too. */
  readonly folder = mkdtempSync(join(tmpdir(), 'cubewright-test-'));
  readonly dataFolder = join(this.folder, 'data');
  /** The administrator's. */
  token = '';
  /** All that the server has printed. */
  output = '';
  process!: ChildProcess;

  constructor(
    private readonly options: StackOptions,
    readonly url: string,
    readonly redis: TestRedis | undefined,
  ) {}

  get databaseUrl(): string {
    return this.options.env?.DATABASE_URL ?? readFileSync(join(this.dataFolder, 'database-url'), 'utf8').trim();
  }

  /** Starts the server: also again, after a test has ended `process`. */
  async serve(): Promise<void> {
    const { workers = 1, env } = this.options;
    const args = ['serve', '--port', new URL(this.url).port, '--data', this.dataFolder, '--workers', `${workers}`];
    const settings = { DATABASE_URL: '', REDIS_URL: this.redis?.url ?? '', CUBEWRIGHT_ADMIN_PASSWORD: ADMIN_PASSWORD };
    const start = this.output.length;
    this.process = fork(COMMAND, args, { env: { ...process.env, ...settings, ...env }, execArgv: [], silent: true });
    for (const stream of [this.process.stdout, this.process.stderr])
      stream?.on('data', (text) => (this.output += text));
    await until(() => this.process.exitCode !== null || this.output.includes('is ready at', start), 120_000);
    if (this.process.exitCode !== null) throw new Error(`The server did not start:\n${this.output.slice(start)}`);
  }

  /** Asks /graphql, as the administrator unless a token is given; null sends none. Throws a `GraphqlFailure`. */
  query(query: string, variables?: object, token: string | null = this.token): Promise<Answer> {
    return request(`${this.url}/graphql`, query, variables, token);
  }

  /** The same for /admin/graphql. */
  admin(query: string, variables?: object, token: string | null = this.token): Promise<Answer> {
    return request(`${this.url}/admin/graphql`, query, variables, token);
  }

  async login(user: string, password: string): Promise<string> {
    const mutation =
      'mutation ($user: String!, $password: String!) { login(user: $user, password: $password) { token } }';
    return (await this.query(mutation, { user, password }, null)).login.token;
  }

  /** Runs a command against this server, as the administrator. `--url` is added. */
  cli(...args: string[]): Promise<{ status: number; stdout: string; stderr: string }> {
    const options = { env: { ...process.env, CUBEWRIGHT_TOKEN: this.token }, cwd: this.folder };
    return new Promise((resolve) => {
      execFile(process.execPath, [COMMAND, ...args, '--url', this.url], options, (error, stdout, stderr) =>
        resolve({ status: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
      );
    });
  }

  /** Writes a model folder and pushes it; with an ID, as a loaded instance. Gives the folder. */
  async push(files: Record<string, string | Uint8Array>, instance?: string): Promise<string> {
    const folder = mkdtempSync(join(this.folder, 'model-'));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    const { status, stderr } = await this.cli('push', folder, ...(instance ? ['--instance', instance] : []));
    if (status !== 0) throw new Error(`push failed: ${stderr}\n${this.output.slice(-3000)}`);
    return folder;
  }

  /** The process ids of one part of this server. */
  pids(part: 'api' | 'admin' | 'worker' | 'postgres'): number[] {
    if (part === 'postgres') return [postgresPid(this.dataFolder)];
    const processes = descendants(this.process.pid ?? -1);
    return processes.filter(({ command }) => command.includes(`dist/${part}/main.js`)).map(({ pid }) => pid);
  }

  async stop(): Promise<void> {
    await stopProcess(this.process);
    await this.redis?.stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
