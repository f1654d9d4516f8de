// The embedded PostgreSQL has no `pg_dump`, and the machine's refuses a server that is newer than itself.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { freePort, stopProcess, until } from '#testing';

const DEBIAN = '/usr/lib/postgresql';

function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [...versions.map((version) => join(DEBIAN, version, 'bin')), ...process.env.PATH.split(delimiter)];
  const initdb = folders.map((folder) => join(folder, 'initdb')).find(existsSync);
  assert.ok(initdb, "Install PostgreSQL's server and client programs.");
  return dirname(realpathSync(initdb));
}

/** An empty server of the machine's own PostgreSQL, in a temporary folder. `path` finds its client programs first. */
export async function startSystemPostgres() {
  const programs = findPrograms();
  const folder = mkdtempSync(join(tmpdir(), 'cubewright-postgres-'));
  // It refuses to run as root.
  const [uid, gid] =
    process.getuid() === 0 ? ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody']))) : [];
  if (uid) chownSync(folder, uid, gid);
  const [password, port] = [randomUUID(), await freePort()];
  writeFileSync(join(folder, 'password'), password);
  const options = { uid, gid, cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] };
  const login = ['--username=cubewright', '--pwfile=password', '--auth=scram-sha-256'];
  execFileSync(join(programs, 'initdb'), ['data', ...login, '--encoding=UTF8', '--locale=C', '--no-sync'], options);

  const settings = [`port=${port}`, 'listen_addresses=127.0.0.1', 'unix_socket_directories=', 'log_min_messages=panic'];
  const server = spawn(join(programs, 'postgres'), ['-D', 'data', ...settings.map((each) => `--${each}`)], options);
  const stop = async () => {
    await stopProcess(server, 'SIGINT');
    rmSync(folder, { recursive: true, force: true });
  };
  const url = `postgres://cubewright:${password}@127.0.0.1:${port}/postgres`;
  await until(() => execFileSync(join(programs, 'pg_isready'), ['--dbname', url])).catch(async (error) => {
    await stop();
    throw error;
  });
  return { url, path: programs + delimiter + process.env.PATH, stop };
}
