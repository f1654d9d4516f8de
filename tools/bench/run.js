// Runs the benchmarks that are named, or all but `growth`. The exit status is 1 if a target is missed.
// node tools/bench/run.js [plan] [sparse] [payroll] [accounts] [growth] [shapes] [platform] [sweeps] [--scale 1]
// `growth=plan` takes one workload. `--backend` is for platform and sweeps, and `--seconds` for platform.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchmarkGrowth, benchmarkWorkload, TARGETS } from './engine.js';
import { benchmarkShapes } from './shapes.js';

const WORKLOADS = Object.keys(TARGETS);
const ON_A_SERVER = ['platform', 'sweeps'];
const KNOWN = [...WORKLOADS, 'growth', ...WORKLOADS.map((name) => `growth=${name}`), 'shapes', ...ON_A_SERVER];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: 'string', default: '1' }, backend: { type: 'string' }, seconds: { type: 'string' } },
});
const scale = Number(values.scale);
if (!(scale > 0) || positionals.some((name) => !KNOWN.includes(name))) {
  console.error(`Name any of ${KNOWN.join(', ')}, and optionally a --scale above 0.`);
  process.exit(2);
}

function show(title, rows) {
  console.log(`\n${title}`);
  for (const { name, value, least = -Infinity, most = Infinity } of rows) {
    const target = least > -Infinity ? `at least ${least}` : most < Infinity ? `at most ${most}` : '';
    const isMet = value >= least && value <= most;
    if (!isMet) process.exitCode = 1;
    console.log(
      `  ${name.padEnd(24)}${String(Number(value.toPrecision(4))).padEnd(12)}${target}${isMet ? '' : ': MISSED'}`.trimEnd(),
    );
  }
}

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : [...WORKLOADS, 'shapes', ...ON_A_SERVER]) {
  if (WORKLOADS.includes(name)) show(name, benchmarkWorkload(name, scale));
  else if (name === 'shapes') show('Rules over ten times as many members', await benchmarkShapes(scale));
  else if (name.startsWith('growth'))
    for (const each of name === 'growth' ? WORKLOADS : name.split('=').slice(1))
      show(`${each}, ten times as large`, benchmarkGrowth(each, scale));
  else {
    console.log(`\n${name}`);
    const options = Object.entries(values).filter(([option]) => name === 'platform' || option !== 'seconds');
    const args = [join(import.meta.dirname, `${name}.js`), ...options.map(([option, value]) => `--${option}=${value}`)];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
