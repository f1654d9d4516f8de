import { linkSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { processIdentity, runningProcess, waitForEnd } from './process-identity.js';
import { readIfPresent } from './read-if-present.js';

/** A server that was killed a moment ago may still be stopping its database. */
const PATIENCE_MS = 10_000;

/** Takes a folder for this process, and gives the function that releases it. A dead holder's lock does not count. */
export async function lockFolder(folder: string): Promise<() => void> {
  const lock = join(folder, 'lock');
  // Linking a finished file means that nobody ever reads an empty lock.
  const draft = `${lock}.${process.pid}`;
  writeFileSync(draft, `${processIdentity(process.pid)}\n${processIdentity(process.ppid)}`);
  try {
    while (!tryLink(draft, lock)) {
      const content = readIfPresent(lock);
      const [holder, parent = ''] = content.split('\n');
      const server = runningProcess(parent);
      if (!(await waitForEnd(holder, server === undefined ? PATIENCE_MS : 500))) {
        throw new Error(
          `${folder} is in use by process ${server ?? runningProcess(holder)}. Stop it, or choose another folder with --data.`,
        );
      }
      if (readIfPresent(lock) === content) rmSync(lock, { force: true });
    }
  } finally {
    rmSync(draft);
  }
  return () => rmSync(lock, { force: true });
}

/** Whether a process that still runs has taken the folder. */
export function isLocked(folder: string): boolean {
  const [holder] = readIfPresent(join(folder, 'lock')).split('\n');
  return runningProcess(holder) !== undefined;
}

function tryLink(from: string, to: string): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
