// A benchmark prints its figures only if its results are right. Whether they meet the targets is not asked here.
import { runInCheckout } from '#testing';

const WORKLOADS = ['plan', 'sparse', 'payroll', 'accounts'];
const TIMEOUT = 300_000;

async function printedBy(line: string) {
  const { stdout, stderr } = await runInCheckout(line);
  expect(stderr).toBe('');
  return stdout;
}

test(
  'the benchmarks of the engine run, and agree with DuckDB',
  async () => {
    const stdout = await printedBy(`npm run bench -- ${WORKLOADS.join(' ')} shapes --scale 0.1`);
    for (const name of WORKLOADS) expect(stdout).toMatch(new RegExp(`^${name}\\n {2}storedCells +\\d`, 'm'));
    expect(stdout).toMatch(/^ {2}rank +\d/m);
  },
  TIMEOUT,
);

test.each([
  ['run.js growth=sparse --scale 0.005', /^sparse, ten times as large\n( {2}\w+ +-?\d.*\n){4}$/m],
  ['run.js platform --scale 0.03 --seconds 0.5 --backend postgres', /errors +0 .*\n.*\n.*99th percentile +\d/],
  ['sweeps.js --scale 0.005 --cases 41 --workers 2 --backend postgres', /41 cases, workers: 2 +\d/],
  ['grid.js --scale 0.01 --repeats 2', /^Pivot +median \d.*\nExpand +median \d/m],
  ['reloads.js --loads 5', /^After 5 loads: api \d.*\nGrowth of the api: \d.*\nGrowth of the worker: \d/m],
])('%s runs', async (line, figures) => expect(await printedBy(`node tools/bench/${line}`)).toMatch(figures), TIMEOUT);
