// Times one workload beside DuckDB, and beside a hand-written loop if it has one, and checks that all agree.
// It runs in a process of its own, and prints its figures as JSON: node --expose-gc measure.js NAME SCALE
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DuckDBInstance } from '@duckdb/node-api';
import { openFolder } from 'cubewright';

const [ROUNDS, EDITS] = [9, 21];

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function retainedBytes() {
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc();
    await setTimeout(20);
  }
  const { heapUsed, external, arrayBuffers } = process.memoryUsage();
  return heapUsed + Math.max(external, arrayBuffers);
}

function check(when, actual, expected) {
  const agrees = (value, i) => Math.abs(actual[i] - value) <= 1e-9 * Math.max(1, Math.abs(value));
  if (!expected.every(agrees)) throw new Error(`${when}: ${JSON.stringify(actual)}, but DuckDB has ${expected}`);
}

async function measure(workload, folder) {
  for (const [name, text] of Object.entries(workload.files())) writeFileSync(join(folder, name), text);
  const duck = await (await DuckDBInstance.create(':memory:', { threads: '2' })).connect();
  const duckTotals = async (driver) => (await duck.runAndReadAll(workload.sqlCalculate(driver))).getRows()[0];
  const duckLoad = await timed(() => duck.run(workload.sqlLoad(folder)).then(() => duckTotals(0)));

  const before = await retainedBytes();
  let plan;
  const totals = () => workload.totals.map((cube) => plan.get(cube));
  const load = await timed(async () => ((plan = await openFolder(folder)), totals()));
  check('After the load', load.result, duckLoad.result);
  const bytes = (await retainedBytes()) - before;

  const entered = (cube, at, value) => (plan.set(cube, at, value), totals());
  const loop = workload.loop?.();
  const rounds = [];
  for (let round = 1; round <= ROUNDS; round++) {
    // The driver feeds every calculated cube, so changing it forces a full recalculation.
    const driver = round / 64;
    const theirs = await timed(() => duckTotals(driver));
    const ours = await timed(() => entered(workload.driver, {}, driver));
    const byHand = loop && (await timed(() => loop(driver)));
    check('After a full recalculation', ours.result, theirs.result);
    if (byHand) check('By the hand-written loop', byHand.result, theirs.result);
    rounds.push({ ours: ours.ms, duck: theirs.ms, loop: byHand?.ms });
  }

  const edits = [];
  for (let i = 0; i < EDITS; i++) {
    const { cube, at, value, sql } = workload.edit(i);
    edits.push((await timed(() => entered(cube, at, value))).ms);
    await duck.run(sql);
  }
  check('After the edits', totals(), await duckTotals(ROUNDS / 64));

  const over = (pick) => median(rounds.map(pick));
  return {
    storedCells: workload.storedCells,
    loadMs: load.ms,
    loadOverDuckDb: load.ms / duckLoad.ms,
    fullMs: over(({ ours }) => ours),
    duckDbMs: over(({ duck }) => duck),
    timesFasterThanDuckDb: over(({ ours, duck }) => duck / ours),
    fullOverLoop: loop && over(({ ours, loop }) => ours / loop),
    editMs: median(edits),
    editsPerDuckDbRun: over(({ duck }) => duck) / median(edits),
    bytesPerCell: bytes / workload.storedCells,
  };
}

const [name, scale] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'cubewright-bench-'));
try {
  console.log(JSON.stringify(await measure((await import(`./workloads/${name}.js`)).default(Number(scale)), folder)));
} finally {
  rmSync(folder, { recursive: true });
}
