import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, lchownSync, mkdirSync, openSync, readdirSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../free-port.js';
import { processIdentity, runningProcess, waitForEnd } from '../process-identity.js';
import { readIfPresent } from '../read-if-present.js';
import { accountFor, canReach, type Account } from './account.js';
import { findPrograms, type Programs } from './programs.js';

const USER = 'cubewright';

/** Without these, a machine that sets no LANG silently gets a SQL_ASCII database. */
const ENCODING = ['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];

const CONFIGURATION = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'max_connections=200',
  'max_wal_size=2GB',
  'log_min_messages=fatal',
  'log_min_error_statement=panic',
];

/** The embedded database of one data folder. The caller holds the folder's lock. */
export class Cluster {
  private readonly home: string;
  private readonly account: Account | undefined;
  private readonly programs: Programs;
  /** The home as PostgreSQL names it, and the descriptors that it needs for that. */
  private readonly seenHome: string;
  private readonly descriptors: number[] = [];
  private server: ChildProcess | undefined;
  private output = '';
  private address: URL | undefined;

  constructor(private readonly folder: string) {
    this.home = join(folder, 'postgres');
    mkdirSync(this.home, { recursive: true, mode: 0o700 });
    this.account = accountFor(this.home);
    this.handOver();
    this.seenHome = this.home;
    if (!canReach(this.account, this.home)) {
      if (process.platform !== 'linux') {
        throw new Error(`PostgreSQL cannot run as root, and no other user can reach ${folder}. Choose another folder.`);
      }
      // An inherited descriptor opens this one folder to the account, and leaves those above it private.
      this.descriptors.push(openSync(this.home, 'r'));
      this.seenHome = '/proc/self/fd/3';
    }
    this.programs = findPrograms(this.account);
  }

  /** Creates the database if need be, and starts it. Gives its URL, which stays the same while its port is free. */
  async start(): Promise<string> {
    await this.stopOrphan();
    const urlFile = join(this.folder, 'database-url');
    if (!this.address) {
      const password = randomBytes(24).toString('hex');
      const address = new URL(readIfPresent(urlFile).trim() || `postgres://${USER}:${password}@127.0.0.1/postgres`);
      address.port = `${await freePort(Number(address.port))}`;
      writeFileSync(`${urlFile}.new`, `${address.href}\n`, { mode: 0o600, flush: true });
      renameSync(`${urlFile}.new`, urlFile);
      this.address = address;
    }
    if (!existsSync(join(this.home, 'data/PG_VERSION'))) await this.create(this.address.password);

    // The children of a killed server hold its shared memory for a moment.
    for (let attempt = 1; !(await this.launch(this.address.port)); attempt++) {
      if (attempt === 50 || !this.output.includes('still in use')) throw this.failure('PostgreSQL did not start');
      await sleep(200);
    }
    return this.address.href;
  }

  async ended(): Promise<void> {
    if (this.server && isRunning(this.server)) await once(this.server, 'exit');
  }

  async stop(): Promise<void> {
    if (this.server?.pid && isRunning(this.server)) this.interrupt(this.server.pid);
    await this.ended();
    this.programs.release();
  }

  /** Also mends a folder that root has restored from a backup. */
  private handOver(): void {
    const data = join(this.home, 'data');
    if (existsSync(data)) chmodSync(data, 0o700);
    if (!this.account || statSync(existsSync(data) ? data : this.home).uid === this.account.uid) return;
    for (const name of ['', ...readdirSync(this.home, { recursive: true, encoding: 'utf8' })]) {
      lchownSync(join(this.home, name), this.account.uid, this.account.gid);
    }
  }

  /** Builds under another name, so that an interrupted first start leaves nothing that looks like a database. */
  private async create(password: string): Promise<void> {
    const [draft, passwordFile] = [join(this.home, 'draft'), join(this.home, 'password')];
    rmSync(draft, { recursive: true, force: true });
    writeFileSync(passwordFile, password, { mode: 0o600 });
    if (this.account) lchownSync(passwordFile, this.account.uid, this.account.gid);
    const login = [`--username=${USER}`, `--pwfile=${this.seenHome}/password`, '--auth=scram-sha-256'];
    const [status] = await once(this.run('initdb', ['-D', `${this.seenHome}/draft`, ...login, ...ENCODING]), 'close');
    rmSync(passwordFile);
    if (status !== 0) throw this.failure('The database could not be created');
    renameSync(draft, join(this.home, 'data'));
  }

  private async launch(port: string): Promise<boolean> {
    const options = CONFIGURATION.flatMap((setting) => ['-c', setting]);
    const server = (this.server = this.run('postgres', ['-D', `${this.seenHome}/data`, '-p', port, ...options]));
    await once(server, 'spawn');
    const closed = once(server, 'close');
    writeFileSync(join(this.folder, 'postgres-process'), processIdentity(server.pid ?? 0) ?? '');
    while (isRunning(server)) {
      const lines = readIfPresent(join(this.home, 'data/postmaster.pid')).split('\n');
      if (lines[0] === `${server.pid}` && lines[7]?.trim() === 'ready') return true;
      await sleep(20);
    }
    await closed;
    return false;
  }

  /** Stops a server that outlived its owner. PostgreSQL's own lock file would mistake a reused process id for one. */
  private async stopOrphan(): Promise<void> {
    const identity = readIfPresent(join(this.folder, 'postgres-process'));
    const lock = join(this.home, 'data/postmaster.pid');
    const [lockedBy] = readIfPresent(lock).split('\n');
    if (Number.parseInt(identity, 10) !== Number(lockedBy)) return;
    const pid = runningProcess(identity);
    // A copy of a live folder names a server that is not its own.
    if (pid !== undefined && this.isServedBy(pid)) {
      this.interrupt(pid);
      if (!(await waitForEnd(identity, 60_000))) throw new Error(`PostgreSQL (process ${pid}) does not stop.`);
    }
    rmSync(lock, { force: true });
  }

  private isServedBy(pid: number): boolean {
    if (process.platform !== 'linux') return true;
    const options = { ...this.account, cwd: '/', encoding: 'utf8' } as const;
    const { dev, ino } = statSync(join(this.home, 'data'));
    const seen = spawnSync('stat', ['-L', '-c', '%d %i', `/proc/${pid}/cwd`], options);
    return seen.status !== 0 || seen.stdout.trim() === `${dev} ${ino}`;
  }

  /** A fast shutdown: open transactions are rolled back. */
  private interrupt(pid: number): void {
    if (process.platform === 'win32') spawnSync(this.programs.path('pg_ctl'), ['kill', 'INT', `${pid}`]);
    else process.kill(pid, 'SIGINT');
  }

  private run(program: 'initdb' | 'postgres', args: string[]): ChildProcess {
    this.output = '';
    const child = spawn(this.programs.path(program), args, {
      ...this.account,
      cwd: '/',
      env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C', TZ: 'UTC' },
      stdio: ['ignore', 'ignore', 'pipe', ...this.descriptors],
      // Ctrl-C must not reach the database before the workers have drained.
      detached: true,
      windowsHide: true,
    });
    child.stderr?.on('data', (chunk) => (this.output = `${this.output}${chunk}`.slice(-4000)));
    return child;
  }

  private failure(what: string): Error {
    return new Error(`${what} in ${this.home}:\n${this.output.trim()}`);
  }
}

function isRunning(child: ChildProcess): boolean {
  return child.exitCode === null && child.signalCode === null;
}
