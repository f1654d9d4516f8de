import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const WORKLOADS = ['plan', 'sparse', 'payroll', 'accounts'];

// A workload prints its figures only if its totals are DuckDB's. Whether they meet the targets is not asked here.
test('the benchmarks of the engine run, and agree with DuckDB', () => {
  const script = fileURLToPath(new URL('run.js', import.meta.url));
  const args = [script, ...WORKLOADS, 'shapes', '--scale', '0.1'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stderr).toBe('');
  for (const name of WORKLOADS) expect(stdout).toMatch(new RegExp(`^${name}\\n {2}storedCells +\\d`, 'm'));
  expect(stdout).toMatch(/^ {2}rank +\d/m);
}, 300_000);
