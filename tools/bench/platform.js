// The plan workload through a running server, on each BullMQ back end.
// By itself: node tools/bench/platform.js [--scale 1] [--seconds 60] [--backend postgres|redis]
// With fewer seconds for the clients, each median also has fewer samples.
import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { BACKENDS, startStack } from '#testing';

const CLIENTS = 50;

const SET = 'mutation ($cells: [CellEntry!]!) { setData(instance: "PLAN", cells: $cells) { status } }';
const READ = 'query ($cells: [CellRef!]!) { cells(instance: "PLAN", cells: $cells) { value error } }';
const GRID = `query ($offset: Float) {
  grid(instance: "PLAN", collection: "REPORT", rows: ["PRODUCTS"], columns: ["MONTHS", "#CUBES"],
    dimensions: [{ dimension: "PRODUCTS", expandToLevel: 2 }], rowOffset: $offset, rowLimit: 50, columnLimit: 40) {
    rows { name depth } columns { name } cells { value error editable aggregate } } }`;

/** Run in a fresh process, as a load in a worker has a fresh thread. Prints the time, then the totals after the edits. */
const LIBRARY_RUN = `
  const [folder, totals, edits] = JSON.parse(process.argv[1]);
  const start = performance.now();
  const plan = await (await import('cubewright')).openFolder(folder);
  totals.forEach((cube) => plan.get(cube));
  const milliseconds = performance.now() - start;
  for (const { cube, at, value } of edits) plan.set(cube, at, value);
  console.log(JSON.stringify([milliseconds, totals.map((cube) => plan.get(cube))]));`;

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function medianOf(count, work) {
  const times = [];
  for (let i = 0; i < count; i++) times.push(await work(i));
  return quantile(times, 0.5);
}

/** Gives a row `{ backend, name, value, unit, most? }` for each figure. `most` is its target. */
export async function benchmarkPlatform(workload, { backends = BACKENDS, seconds = 60 } = {}) {
  const rows = [];
  for (const backend of backends) {
    const stack = await startStack({ backend, workers: 2 });
    try {
      for await (const [name, value, unit, most] of measure(stack, workload, seconds)) {
        rows.push({ backend, name, value, unit, most });
      }
    } finally {
      await stack.stop();
    }
  }
  return rows;
}

async function* measure(stack, workload, seconds) {
  const entry = (i) => {
    const { cube, at, value } = workload.edit(i);
    return { cube, at, value };
  };
  const edit = (i) => stack.query(SET, { cells: [entry(i)] });
  const totals = async () => (await stack.query(READ, { cells: workload.totals.map((cube) => ({ cube })) })).cells;
  const grid = async (offset) => {
    const { cells } = (await stack.query(GRID, { offset })).grid;
    if (cells.length !== 50 || cells[0].length !== 40) throw new Error('The grid window is not 50 by 40 cells');
  };
  const folder = await stack.push(workload.files(), 'PLAN');
  const inLibrary = (edits) => {
    const args = ['--input-type=module', '-e', LIBRARY_RUN, JSON.stringify([folder, workload.totals, edits])];
    return JSON.parse(execFileSync(process.execPath, args, { cwd: import.meta.dirname }));
  };

  const samples = (most) => Math.ceil(most * Math.min(1, seconds / 60));
  const EDITS = samples(200);
  yield ['An edit and a read of the totals', await medianOf(EDITS, (i) => timed(() => edit(i).then(totals))), 'ms', 25];
  const [, expected] = inLibrary(Array.from({ length: EDITS }, (_, i) => entry(i)));
  const checkTotals = async () => {
    for (const [i, { value }] of (await totals()).entries()) {
      if (!(Math.abs(value / expected[i] - 1) < 1e-9))
        throw new Error(`${workload.totals[i]} is ${value}, not ${expected[i]}`);
    }
  };
  await checkTotals();

  yield ['The first grid window of 50 by 40 cells', await timed(() => grid(0)), 'ms'];
  yield ['A grid window, scrolling', await medianOf(samples(40), (i) => timed(() => grid((i % 5) * 10))), 'ms', 50];

  const fromCsv = await medianOf(samples(3), () => inLibrary([])[0]);
  const fromDatabase = await medianOf(samples(3), async () => {
    await stack.query('mutation { unloadInstance(id: "PLAN") { id } }');
    return timed(() => stack.query('mutation { loadInstance(id: "PLAN") { id } }').then(checkTotals));
  });
  yield ['A load from CSV', fromCsv, 'ms'];
  yield ['A load from PostgreSQL', fromDatabase, 'ms', 2 * fromCsv];

  const times = [];
  let [errors, next] = [0, EDITS];
  const deadline = performance.now() + seconds * 1000;
  const client = async () => {
    while (performance.now() < deadline) {
      const i = next++;
      const work = () => (i % 10 === 0 ? grid(0) : edit(i).then(totals));
      times.push(await timed(() => work().catch((error) => errors++ === 0 && console.error(error.message))));
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  yield [`${CLIENTS} clients for ${seconds} s: errors`, errors, '', 0];
  yield [`${CLIENTS} clients: edits with reads (9 in 10) and grid windows`, times.length / seconds, 'a second'];
  yield [`${CLIENTS} clients: 99th percentile`, quantile(times, 0.99), 'ms'];
}

export const isMissed = ({ value, most = Infinity }) => value > most;

export function showRow(row) {
  const { backend, name, value, unit, most } = row;
  const figure = (number) => `${Number(number.toFixed(1))} ${unit}`.trim();
  const target = most === undefined ? '' : `at most ${figure(most)}${isMissed(row) ? ': MISSED' : ''}`;
  return `${backend.padEnd(9)} ${name.padEnd(56)} ${figure(value).padEnd(15)} ${target}`.trimEnd();
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const text = (fallback) => ({ type: 'string', default: fallback });
  const { values } = parseArgs({ options: { scale: text('1'), seconds: text('60'), backend: text(BACKENDS.join()) } });
  const workload = (await import('./workloads/plan.js')).default(Number(values.scale));
  const rows = await benchmarkPlatform(workload, {
    backends: values.backend.split(','),
    seconds: Number(values.seconds),
  });
  for (const row of rows) console.log(showRow(row));
  if (rows.some(isMissed)) process.exitCode = 1;
}
