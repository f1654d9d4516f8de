import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { builtFile } from './processes.js';

/** Runs a command line in the checkout, as a contributor types it. It must end by itself. */
export async function runInCheckout(
  line: string,
  env: NodeJS.ProcessEnv = {},
): Promise<{ status: number | null; stdout: string; stderr: string }> {
  const child = spawn(line, { ...optionsWith(env), shell: true });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status, stdout, stderr };
}

/** The same for a command that runs until Ctrl-C, which reaches all its processes as it does in a terminal. */
export function startInCheckout(
  line: string,
  env: NodeJS.ProcessEnv = {},
): { output(): string; stop(): Promise<void> } {
  const child = spawn(line, { ...optionsWith(env), shell: true, detached: true });
  let [output, isOpen] = ['', true];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const closed = once(child, 'close').then(() => void (isOpen = false));
  return {
    output: () => output,
    async stop() {
      if (isOpen && child.pid) process.kill(-child.pid, 'SIGINT');
      await closed;
    },
  };
}

function optionsWith(env: NodeJS.ProcessEnv): { cwd: string; env: NodeJS.ProcessEnv } {
  // npm would add its own lines to the output, and ask its registry for a newer npm.
  const quiet = { npm_config_loglevel: 'silent', npm_config_update_notifier: 'false' };
  return { cwd: builtFile('..'), env: { ...process.env, ...quiet, ...env } };
}
