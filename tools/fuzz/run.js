// `npm run fuzz -- [--seed N] [--count 1000] [--first 0] [--target NAME]... [--seconds 30] [--save FOLDER]`
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { inputOf } from './input-of.js';
import { supervise } from './supervise.js';

const TARGETS = ['rule', 'folder', 'workbook', 'capture', 'bam'];

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: `${Date.now() % 1e6}` },
    count: { type: 'string', default: '1000' },
    first: { type: 'string', default: '0' },
    target: { type: 'string', multiple: true, default: TARGETS },
    seconds: { type: 'string', default: '30' },
    save: { type: 'string' },
  },
});
const [seed, count, first, seconds] = [values.seed, values.count, values.first, values.seconds].map(Number);
const isTarget = (name) => TARGETS.includes(name) || name.endsWith('.js');
if (
  ![seed, count - 1, first, seconds - 1].every((n) => Number.isInteger(n) && n >= 0) ||
  !values.target.every(isTarget)
) {
  console.error('--seed, --count, --first and --seconds take whole numbers.');
  console.error(`--target takes the path of a module, or one of: ${TARGETS.join(', ')}`);
  process.exit(2);
}

console.log(`seed ${seed}`);
for (const name of values.target) {
  const path = TARGETS.includes(name) ? join(import.meta.dirname, 'targets', `${name}.js`) : resolve(name);
  const module = pathToFileURL(path).href;
  if (values.save) await save(await import(module), join(values.save, TARGETS.includes(name) ? name : 'other'));

  const tally = { result: 0, refusal: 0, failure: 0 };
  await supervise({ module, seed, first, end: first + count, seconds }, ({ index, kind, detail }) => {
    tally[kind]++;
    if (kind !== 'failure') return;
    process.exitCode = 1;
    console.log(`${name} ${index}: ${detail.replaceAll('\n', '\n  ')}`);
    console.log(`  replay: npm run fuzz -- --target ${name} --seed ${seed} --first ${index} --count 1 --save FOLDER`);
  });
  console.log(`${name}: ${tally.result} results, ${tally.refusal} refusals, ${tally.failure} failures`);
}

async function save(target, folder) {
  for (let index = first; index < first + count; index++) {
    for (const [name, content] of Object.entries(await inputOf(target, seed, index))) {
      const path = join(folder, `${index}`, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    }
  }
}
