import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { request, type Answer } from './graphql-client.js';
import { COMMAND } from './processes.js';
import { writeFolder } from './write-folder.js';

export const ADMIN_PASSWORD = 'a password for tests';

/** How to reach a running server. */
export interface StackAddress {
  url: string;
  /** The administrator's. */
  token: string;
  databaseUrl: string;
  /** Empty where BullMQ runs on PostgreSQL. */
  redisUrl: string;
  /** Holds all that the server has printed. */
  logFile: string;
}

/** What a test can do as a client of a server. */
export class Stack implements StackAddress {
  url!: string;
  token!: string;
  databaseUrl!: string;
  redisUrl!: string;
  logFile!: string;
  /** For the test's own files. */
  readonly folder = mkdtempSync(join(tmpdir(), 'cubewright-test-'));

  constructor(address: StackAddress) {
    Object.assign(this, address);
  }

  /** All that the server has printed. */
  get output(): string {
    return readFileSync(this.logFile, 'utf8');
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
    const folder = writeFolder(this.folder, files);
    const { status, stderr } = await this.cli('push', folder, ...(instance ? ['--instance', instance] : []));
    if (status !== 0) throw new Error(`push failed: ${stderr}\n${this.output.slice(-3000)}`);
    return folder;
  }

  /** Removes the folder. A shared server runs on. */
  async stop(): Promise<void> {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
