import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ADMIN_PASSWORD, type Stack } from '#testing';
import { ROOT } from './read-pages.js';

/** What the reader of one page has: a folder that stands for a clone, a terminal in it, and a server. */
export class Desk {
  readonly folder: string;
  /** What a reader puts in the place of a sample's stand-ins. */
  readonly substitutes: Record<string, string>;
  readonly env: Record<string, string>;
  /** For GraphQL samples. */
  variables: object = {};
  /** What someone else does again and again while a program waits for it. */
  meanwhile?: () => Promise<unknown>;

  constructor(
    readonly stack: Stack,
    private readonly terminal: ChildProcess,
  ) {
    const { url, token } = stack;
    this.folder = mkdtempSync(join(stack.folder, 'page-'));
    this.substitutes = { '127.0.0.1:4000': new URL(url).host };
    this.env = { CUBEWRIGHT_URL: url, URL: url, CUBEWRIGHT_TOKEN: token, TOKEN: token, XDG_CONFIG_HOME: this.folder };
    mkdirSync(this.path('node_modules'));
    symlinkSync(ROOT, this.path('node_modules/cubewright'), 'junction');
    for (const path of ['docs', 'examples', 'node_modules/graphql-ws', 'node_modules/ws'])
      symlinkSync(join(ROOT, path), this.path(path), 'junction');
  }

  path(file: string): string {
    return join(this.folder, file);
  }

  save(file: string, text: string): void {
    mkdirSync(dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), text);
  }

  /** Replaces text that the file has exactly once. */
  edit(file: string, before: string, after: string): void {
    const pieces = readFileSync(this.path(file), 'utf8').split(before);
    if (pieces.length !== 2) throw new Error(`${file} has this ${pieces.length - 1} times: ${before}`);
    this.save(file, pieces.join(after));
  }

  /** A sample as it is to be run. It may name no server but the test's own. */
  filledIn(text: string): string {
    const filled = Object.entries(this.substitutes).reduce((all, [from, to]) => all.replaceAll(from, () => to), text);
    const own = [this.stack.url, this.stack.databaseUrl].map((url) => new URL(url).host);
    for (const [url, host] of filled.matchAll(/\w+:\/\/(?:[^\s/@]*@)?([^\s/'"]+)/g))
      if (!own.includes(host)) throw new Error(`Give ${url} a substitute in tools/docs/premises.ts`);
    return filled;
  }

  async run(
    work: { args: string[]; npx?: boolean } | { program: string },
  ): Promise<{ status: number; output: string }> {
    const env = { ...this.env, npm_command: 'npx' in work && work.npx ? 'exec' : '' };
    this.terminal.send({ folder: this.folder, env, input: `${ADMIN_PASSWORD}\n`, ...work });
    const [result] = await once(this.terminal, 'message');
    return result;
  }

  /** A command that must succeed. */
  async cubewright(...args: string[]): Promise<void> {
    const { status, output } = await this.run({ args });
    if (status !== 0) throw new Error(`cubewright ${args.join(' ')} ended with ${status}:\n${output}`);
  }

  /** Sends a file to the server, and gives its ID. */
  async stage(body: Uint8Array): Promise<string> {
    const headers = { authorization: `Bearer ${this.stack.token}` };
    const response = await fetch(`${this.stack.url}/files?name=sample`, { method: 'POST', headers, body });
    return ((await response.json()) as { id: string }).id;
  }
}
