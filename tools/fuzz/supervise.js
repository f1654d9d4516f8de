import { fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const HEAP_MEGABYTES = 256;

/** Runs the cases from `first` up to `end` in a child process, and goes on in a new one after a crash or a hang. */
export async function supervise(job, onOutcome) {
  const scratch = mkdtempSync(join(tmpdir(), 'cubewright-fuzz-'));
  try {
    for (let next = job.first; next < job.end;) next = await runChild({ ...job, first: next, scratch }, onOutcome);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Resolves with the first case that has not been run. */
function runChild(job, onOutcome) {
  const child = fork(join(import.meta.dirname, 'run-cases.js'), [JSON.stringify(job)], {
    execArgv: [`--max-old-space-size=${HEAP_MEGABYTES}`],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let [index, errors, hung, timer] = [job.first, '', false, undefined];
  child.stderr.on('data', (text) => (errors += text));
  child.on('message', (outcome) => {
    if (hung) return;
    if (outcome !== 'ready') onOutcome({ ...outcome, index: index++ });
    clearTimeout(timer);
    timer = setTimeout(() => (hung = child.kill('SIGKILL')), job.seconds * 1000);
  });
  return new Promise((resolve, reject) => {
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      if (!timer) return reject(new Error(`The target did not start:\n${errors}`));
      if (index === job.end) return resolve(index);
      const cause = /heap/.test(errors) ? `more than ${HEAP_MEGABYTES} MB of heap` : errors.trim();
      const detail = hung ? `hang: no answer in ${job.seconds} s` : `crash (${signal ?? code}): ${cause}`;
      onOutcome({ index, kind: 'failure', detail });
      resolve(index + 1);
    });
  });
}
