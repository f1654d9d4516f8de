import { isRunning } from '../processes.js';
import type { OwnStack } from '../own-stack.js';
import { until } from '../until.js';

/** Does its damage, and gives what undoes it once reads work again. */
type Fault = (stack: OwnStack) => Promise<(() => void) | void>;

async function end(pid: number, signal: NodeJS.Signals): Promise<void> {
  process.kill(pid, signal);
  await until(() => !isRunning(pid));
}

/** The process of the worker that holds the instance. */
function holder(stack: OwnStack): Promise<number> {
  return until(async () => {
    const { servers } = await stack.admin('{ servers { pid instance } }');
    const pid = servers.find(({ instance }: { instance: string | null }) => instance !== null)?.pid;
    return stack.pids('worker').find((own) => own === pid);
  });
}

export const FAULTS: Record<string, Fault> = {
  'kill a worker': async (stack) => end(await holder(stack), 'SIGKILL'),
  'drain a worker': async (stack) => end(await holder(stack), 'SIGTERM'),
  'freeze a worker': async (stack) => {
    const pid = await holder(stack);
    process.kill(pid, 'SIGSTOP');
    return () => process.kill(pid, 'SIGCONT');
  },
  'kill the API': async (stack) => end(await until(() => stack.pids('api')[0]), 'SIGKILL'),
  'restart PostgreSQL': (stack) => end(stack.pids('postgres')[0], 'SIGINT'),
  'kill PostgreSQL': (stack) => end(stack.pids('postgres')[0], 'SIGKILL'),
  'kill Redis': async (stack) => stack.redis?.restart(),
};
