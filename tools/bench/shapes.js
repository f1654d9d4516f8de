// How the time of a full recalculation grows with a dimension, for rules that a plain reading would make quadratic.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openFolder } from 'cubewright';
import { csv } from './workloads/csv.js';

const ROUNDS = 7;
/** Ten times the members take a hundred times as long if a rule is quadratic, and about thirteen if it sorts. */
const MOST_GROWTH = 30;

const RULES = {
  runningSum: 'CUMSUM(ITEMS, AMOUNT)',
  runningLoop: 'FOR(&I, 1, MEMBER(ITEMS), INC(&Sum, AT(ITEMS, &I, AMOUNT))); &Sum',
  varyingWindow: 'CUMSUM(ITEMS, AMOUNT, MEMBER(ITEMS) / 2 + 1)',
  groupShare: 'AMOUNT / DSUM(ITEMS, AMOUNT, GROUP = THIS(GROUP))',
  groupMedian: 'MEDIAN(ITEMS, AMOUNT, GROUP = THIS(GROUP))',
  groupLoop: '&G := GROUP; FORMEMBERS(ITEMS, #FORWARD, IF(GROUP = &G, INC(&Sum, AMOUNT))); &Sum',
  rank: '1 + DCOUNT(ITEMS, AMOUNT > THIS(AMOUNT))',
  band: 'DLOOKUP(ITEMS, AMOUNT, MEMBER(ITEMS) >= THIS(AMOUNT))',
  cap: 'MIN(AMOUNT, 1000000 - PREV(ITEMS, CUMSUM(ITEMS, RESULT)))',
  capLoop: 'FOR(&I, 0, MEMBER(ITEMS) - 1, INC(&Sum, AT(ITEMS, &I, RESULT))); MIN(AMOUNT, 1000000 - &Sum)',
  siblings: 'FORCHILDREN(ITEMS, INC(&Sum, AMOUNT), #DIRECT, PARENT(ITEMS)); &Sum',
};

const modelWith = (rule) => `
format: 1
name: SHAPE
dimensions: { ITEMS: { total: ALL }, GROUPS: {} }
cubes:
  DRIVER: { value: 1 }
  BASE: { dimensions: [ITEMS] }
  GROUP: { dimensions: [ITEMS], format: member, memberOf: GROUPS }
  AMOUNT: { dimensions: [ITEMS], rule: BASE * DRIVER }
  RESULT: { dimensions: [ITEMS], rule: "${rule}" }
collections: { ITEMS_IN: { record: ROWS, cubes: [BASE, GROUP] } }
records: { ROWS: { file: items.csv } }
`;

async function fullMilliseconds(folder, rule, count) {
  const row = (i) => [`I${i}`, 1 + ((i * 7919) % count), `G${i % Math.ceil(count / 10)}`];
  writeFileSync(join(folder, 'items.csv'), csv('ITEMS,BASE,GROUP', count, row));
  writeFileSync(join(folder, 'model.yaml'), modelWith(rule));
  const plan = await openFolder(folder);
  const times = Array.from({ length: ROUNDS }, (_, round) => {
    const start = performance.now();
    plan.set('DRIVER', {}, 1 - (round + 1) / 64);
    if (typeof plan.get('RESULT') !== 'number') throw new Error(`${rule} gives no number`);
    return performance.now() - start;
  });
  return times.toSorted((a, b) => a - b)[ROUNDS >> 1];
}

/** Compares 20,000 members, times `scale`, with ten times as many. */
export async function benchmarkShapes(scale) {
  const folder = mkdtempSync(join(tmpdir(), 'cubewright-bench-'));
  const count = Math.ceil(20_000 * scale);
  const rows = [];
  try {
    for (const [name, rule] of Object.entries(RULES)) {
      const small = await fullMilliseconds(folder, rule, count);
      rows.push({ name, value: (await fullMilliseconds(folder, rule, 10 * count)) / small, most: MOST_GROWTH });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return rows;
}
