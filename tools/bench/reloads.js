// Loads, edits and unloads an instance again and again, and follows the memory of the server's processes. Linux only.
// node tools/bench/reloads.js [--loads 1000] [--backend postgres|redis]
import { readdirSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { startStack } from '#testing';
import plan from './workloads/plan.js';

const PARTS = ['api', 'worker'];
const STAGES = 5;
/** The last fifth of the loads against the second, by when caches and heaps have found their size. */
const MOST_GROWTH = 1.1;
/** Left to itself, V8 lets garbage pile up for hundreds of loads, and the figures would show only when it last collected. */
const COLLECT_EVERY = 20;
const COLLECTOR =
  "import v8 from 'node:v8'; import vm from 'node:vm'; process.on('SIGUSR2', () => (v8.setFlagsFromString('--expose-gc'), vm.runInNewContext('gc')()));";

const text = (fallback) => ({ type: 'string', default: fallback });
const { values } = parseArgs({ options: { loads: text('1000'), backend: text('postgres') } });
const loadsInStage = Math.ceil(Number(values.loads) / STAGES);

const megabytes = (pid) => /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;
const count = (pid, what) => readdirSync(`/proc/${pid}/${what}`).length;
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const workload = plan(0.005);
process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --import=data:text/javascript,${encodeURIComponent(COLLECTOR)}`;
const stack = await startStack({ backend: values.backend });
try {
  await stack.push(workload.files(), 'PLAN');
  const pids = PARTS.map((part) => stack.pids(part)[0]);
  const samples = pids.map(() => []);
  for (let load = 1; load <= loadsInStage * STAGES; load++) {
    const { cube, at, value } = workload.edit(load);
    await stack.query(
      `mutation ($cells: [CellEntry!]!) {
        setData(instance: "PLAN", cells: $cells) { id } unloadInstance(id: "PLAN") { id } loadInstance(id: "PLAN") { id } }`,
      { cells: [{ cube, at, value }] },
    );
    pids.forEach((pid, i) => samples[i].push(megabytes(pid)));
    if (load % COLLECT_EVERY === 0) for (const pid of pids) process.kill(pid, 'SIGUSR2');
    if (load % loadsInStage !== 0) continue;
    const shown = pids.map((pid, i) => {
      const memory = median(samples[i].slice(-loadsInStage)).toFixed(0);
      return `${PARTS[i]} ${memory} MB, ${count(pid, 'task')} threads, ${count(pid, 'fd')} files`;
    });
    console.log(`After ${load} loads: ${shown.join('; ')}`);
  }
  for (const [i, part] of PARTS.entries()) {
    const fifth = (number) => median(samples[i].slice(loadsInStage * (number - 1), loadsInStage * number));
    const growth = fifth(5) / fifth(2);
    console.log(`Growth of the ${part}: ${growth.toFixed(2)}, at most ${MOST_GROWTH}`);
    if (growth > MOST_GROWTH) process.exitCode = 1;
  }
} finally {
  await stack.stop();
}
