import { spawn, type ChildProcess } from 'node:child_process';
import { tmpdir } from 'node:os';
import { freePort, stopProcess } from './processes.js';
import { until } from './until.js';

export interface TestRedis {
  url: string;
  /** Kills the server and starts an empty one on the same port. */
  restart(): Promise<void>;
  stop(): Promise<void>;
}

/** A Redis that keeps nothing on disk. */
export async function startRedis(): Promise<TestRedis> {
  const port = await freePort();
  let server: ChildProcess;
  const launch = async (): Promise<void> => {
    const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''];
    server = spawn('redis-server', args, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'inherit'] });
    let output = '';
    server.stdout?.on('data', (chunk) => (output += chunk));
    await until(() => output.includes('Ready to accept connections'));
  };
  const kill = (): boolean => server.kill('SIGKILL');
  process.on('exit', kill);
  await launch();
  return {
    url: `redis://127.0.0.1:${port}`,
    async restart() {
      await stopProcess(server, 'SIGKILL');
      await launch();
    },
    async stop() {
      process.off('exit', kill);
      await stopProcess(server, 'SIGKILL');
    },
  };
}
