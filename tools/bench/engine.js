// The engine's benchmarks, as rows of a name, a value and the target that the value should meet.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export const TARGETS = {
  plan: {
    timesFasterThanDuckDb: { least: 8 },
    fullOverLoop: { most: 1.5 },
    editsPerDuckDbRun: { least: 250 },
    loadOverDuckDb: { most: 2.5 },
    bytesPerCell: { most: 12 },
  },
  sparse: {
    timesFasterThanDuckDb: { least: 3 },
    editsPerDuckDbRun: { least: 25 },
    loadOverDuckDb: { most: 4 },
    bytesPerCell: { most: 24 },
  },
  payroll: { timesFasterThanDuckDb: { least: 3 } },
  accounts: { timesFasterThanDuckDb: { least: 3 } },
};

function measure(workload, scale) {
  const args = [
    '--expose-gc',
    '--max-old-space-size=8192',
    join(import.meta.dirname, 'measure.js'),
    workload,
    String(scale),
  ];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] }));
}

export function benchmarkWorkload(workload, scale) {
  return Object.entries(measure(workload, scale)).map(([name, value]) => ({ name, value, ...TARGETS[workload][name] }));
}

/** How time and memory grow from `scale` to ten times that. */
export function benchmarkGrowth(workload, scale) {
  const [small, large] = [scale, 10 * scale].map((each) => measure(workload, each));
  const figures = {
    load: ({ loadMs }) => loadMs,
    full: ({ fullMs }) => fullMs,
    edit: ({ editMs }) => editMs,
    memory: ({ bytesPerCell, storedCells }) => bytesPerCell * storedCells,
  };
  return Object.entries(figures).map(([name, of]) => ({ name, value: of(large) / of(small), most: 12 }));
}
