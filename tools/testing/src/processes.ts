import { execFileSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';

// This file runs from tools/testing/src under Jest, and from dist/testing otherwise.
const ROOT = new URL(import.meta.url.endsWith('.ts') ? '../../../' : '../../', import.meta.url);

export const COMMAND = fileURLToPath(new URL('apps/cli/bin/cubewright.js', ROOT));

/** The path of a file under dist, such as `api/main.js`. */
export function builtFile(path: string): string {
  return fileURLToPath(new URL(`dist/${path}`, ROOT));
}

/** The connection that it leaves closed on the port keeps Linux from giving that to another for a minute. */
export async function freePort(): Promise<number> {
  const probe = createServer((socket) => socket.end()).listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(connect(port, '127.0.0.1').resume(), 'close');
  await once(probe.close(), 'close');
  return port;
}

export async function stopProcess(child: ChildProcess, signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, 'exit');
}

export interface ListedProcess {
  pid: number;
  parent: number;
  command: string;
}

/** The running processes that a process started, directly or not. */
export function descendants(pid: number, all = listProcesses()): ListedProcess[] {
  return all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendants(child.pid, all)]);
}

/** A process that has ended, and that nobody has reaped, is not running. */
export function isRunning(pid: number): boolean {
  return listProcesses().some((listed) => listed.pid === pid);
}

function listProcesses(): ListedProcess[] {
  const rows = existsSync('/proc/self/stat')
    ? readdirSync('/proc').map(describe)
    : execFileSync('ps', ['-axo', 'pid=,state=,ppid=,command='], { encoding: 'utf8' }).split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([pid, state]) => pid && !state.startsWith('Z'))
    .map(([pid, , parent, ...command]) => ({ pid: Number(pid), parent: Number(parent), command: command.join(' ') }));
}

function describe(pid: string): string {
  if (!/^\d+$/.test(pid)) return '';
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [state, parent] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return `${pid} ${state} ${parent} ${readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ')}`;
  } catch {
    return '';
  }
}
