// The child of supervise.js. It tells how each case ended before it starts the next.
import { CubewrightError } from '#types';
import { inputOf } from './input-of.js';

const { module, seed, first, end, scratch } = JSON.parse(process.argv[2]);
const target = await import(module);
const send = (message) => new Promise((resolve) => process.send(message, resolve));

await send('ready');
for (let index = first; index < end; index++) await send(await outcomeOf(index));
process.disconnect();

async function outcomeOf(index) {
  try {
    await target.read(await inputOf(target, seed, index), scratch);
    return { kind: 'result' };
  } catch (error) {
    if (!(error instanceof CubewrightError)) return { kind: 'failure', detail: `crash: ${error?.stack ?? error}` };
    const misplaced = error.diagnostics.find(({ file, line, column }) => !(file && line >= 1 && column >= 1));
    if (misplaced) return { kind: 'failure', detail: `a diagnostic has no place: ${JSON.stringify(misplaced)}` };
    return { kind: 'refusal' };
  }
}
