import pg from 'pg';
import type { Backend } from '../backends.js';
import { startStack, type OwnStack } from '../own-stack.js';
import { until } from '../until.js';
import { FAULTS } from './faults.js';
import { INSTANCE, MODEL_FILES, Writer } from './writer.js';

export interface ChaosOptions {
  backend: Backend;
  /** Fixes the order of the faults and the clients' choices. */
  seed: number;
  /** Each round has every fault once. */
  rounds: number;
  onRecovery?(fault: string, seconds: number): void;
}

export interface ChaosReport {
  edits: number;
  faults: number;
  problems: string[];
}

const WRITERS = 4;

/** Kills, freezes and restarts the parts of a server of its own while clients write, and checks what it then holds. */
export async function runChaos(options: ChaosOptions): Promise<ChaosReport> {
  const { backend, seed } = options;
  const stack = await startStack({ backend, workers: 2 });
  const writers = Array.from({ length: WRITERS }, (_, i) => new Writer(stack, `W${i}`, randomNumbers(seed + i + 1)));
  const report: ChaosReport = { edits: 0, faults: 0, problems: [] };
  let writing = true;
  try {
    await stack.push(MODEL_FILES, INSTANCE);
    const work = writers.map(async (writer) => {
      while (writing) await writer.step();
    });
    await Promise.all([...work, injectFaults(stack, writers, options, report).finally(() => (writing = false))]);
    report.edits = writers.reduce((sum, { acknowledged }) => sum + acknowledged, 0);
    await stack.query(`mutation { unloadInstance(id: "${INSTANCE}") { id } loadInstance(id: "${INSTANCE}") { id } }`);
    for (const writer of writers) await writer.check();
    report.problems.push(...(await audit(stack, report.edits)));
  } catch (error) {
    const complaints = stack.output.split('\n').filter((line) => !/^\{"level":[345]/.test(line));
    report.problems.push(`${error}\n${complaints.slice(-20).join('\n')}`);
  } finally {
    writing = false;
    await stack.stop();
  }
  report.problems.push(...writers.flatMap(({ problems }) => problems.slice(0, 5)));
  return report;
}

async function injectFaults(
  stack: OwnStack,
  writers: Writer[],
  options: ChaosOptions,
  report: ChaosReport,
): Promise<void> {
  const random = randomNumbers(options.seed);
  const names = Object.keys(FAULTS).filter((name) => stack.redis || !name.includes('Redis'));
  const everyoneWrites = async (): Promise<void> => {
    const goals = writers.map(({ acknowledged }) => acknowledged + 2 + Math.floor(random() * 5));
    await until(() => writers.every(({ acknowledged }, i) => acknowledged >= goals[i]));
  };
  for (let round = 0; round < options.rounds; round++) {
    for (const left = [...names]; left.length > 0; report.faults++) {
      await everyoneWrites();
      const [name] = left.splice(Math.floor(random() * left.length), 1);
      const start = performance.now();
      const undo = await FAULTS[name](stack);
      // The second read begins after any answer that was already on its way.
      const read = (): Promise<unknown> =>
        stack.query(`{ cells(instance: "${INSTANCE}", cells: [{ cube: "MARK" }]) { value } }`);
      await until(() => read().then(read)).finally(() => undo?.());
      options.onRecovery?.(name, (performance.now() - start) / 1000);
    }
  }
  await everyoneWrites();
}

/** Each acknowledged edit is one commit, and every queued recalculation has succeeded. */
async function audit(stack: OwnStack, edits: number): Promise<string[]> {
  const client = new pg.Client(stack.databaseUrl);
  await client.connect();
  try {
    const commits = await client.query(`SELECT count(*)::int FROM cubewright.history WHERE kind = 'setData'`);
    const others = await client.query(
      `SELECT kind, status, failure FROM cubewright.operation WHERE status <> 'SUCCEEDED'`,
    );
    const [{ count }] = commits.rows;
    return [
      ...(count === edits ? [] : [`${edits} acknowledged edits made ${count} commits`]),
      ...others.rows.map((operation) => `An operation did not succeed: ${JSON.stringify(operation)}`),
    ];
  } finally {
    await client.end();
  }
}

/** A Lehmer generator. Its first numbers are dropped, as they are small for a small seed. */
function randomNumbers(seed: number): () => number {
  let state = (seed % 2_147_483_646) + 1;
  const next = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  for (let i = 0; i < 3; i++) next();
  return next;
}
