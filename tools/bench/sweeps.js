// A sweep of the plan workload through a running server, on one worker and on two.
// By itself: node tools/bench/sweeps.js [--scale 1] [--cases 1000] [--workers 1,2] [--backend postgres|redis]
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { openFolder } from 'cubewright';
import { BACKENDS, startStack } from '#testing';
import { showRow } from './platform.js';

const SWEEP = `mutation ($inputs: [SweepInput!]!, $outputs: [CellRef!]!, $cases: [[Value!]!]) {
  submitSweep(instance: "PLAN", inputs: $inputs, outputs: $outputs, cases: $cases, wait: true) {
    rows { inputs outputs { value } } } }`;

/** Gives a row `{ backend, name, value, unit }` for each figure. Times run from the request to the whole table. */
export async function benchmarkSweeps(workload, { backends = BACKENDS, cases: count = 1000, pools = [1, 2] } = {}) {
  const inputs = [0, 1].map((i) => workload.edit(i)).map(({ cube, at }) => ({ cube, at }));
  const outputs = workload.totals.map((cube) => ({ cube }));
  const cases = Array.from({ length: count }, (_, i) => [1 + (i % 40), 1 + Math.floor(i / 40)]);
  const rows = [];
  for (const backend of backends) {
    for (const workers of pools) {
      const stack = await startStack({ backend, workers });
      try {
        const folder = await stack.push(workload.files(), 'PLAN');
        for (const some of [cases.slice(0, 1), cases]) {
          const start = performance.now();
          const table = (await stack.query(SWEEP, { inputs, outputs, cases: some })).submitSweep.rows;
          const name = `A sweep of ${some.length} case${some.length > 1 ? 's' : ''}, workers: ${workers}`;
          rows.push({ backend, name, value: performance.now() - start, unit: 'ms' });
          if (some === cases) check(await openFolder(folder), inputs, outputs, cases, table);
        }
      } finally {
        await stack.stop();
      }
    }
  }
  return rows;
}

/** Holds every 20th row against the same entries in the library. */
function check(plan, inputs, outputs, cases, table) {
  if (table.length !== cases.length) throw new Error(`The table has ${table.length} rows, not ${cases.length}`);
  for (let row = 0; row < cases.length; row += 20) {
    inputs.forEach(({ cube, at }, i) => plan.set(cube, at, cases[row][i]));
    outputs.forEach(({ cube }, i) => {
      const [actual, expected] = [table[row].outputs[i].value, plan.get(cube)];
      if (!(Math.abs(actual / expected - 1) < 1e-12))
        throw new Error(`In case ${row + 1}, ${cube} is ${actual}, not ${expected}`);
    });
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const text = (fallback) => ({ type: 'string', default: fallback });
  const { values } = parseArgs({
    options: { scale: text('1'), cases: text('1000'), workers: text('1,2'), backend: text(BACKENDS.join()) },
  });
  const workload = (await import('./workloads/plan.js')).default(Number(values.scale));
  const options = {
    backends: values.backend.split(','),
    cases: Number(values.cases),
    pools: values.workers.split(',').map(Number),
  };
  for (const row of await benchmarkSweeps(workload, options)) console.log(showRow(row));
}
