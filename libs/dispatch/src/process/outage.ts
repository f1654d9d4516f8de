import { setTimeout as sleep } from 'node:timers/promises';
import { isOutage } from '#store';
import { CubewrightError } from '#types';

/** How long a caller waits for a restart of PostgreSQL, Redis or the only worker. */
export const PATIENCE_MS = 20_000;

/** Repeats work that is safe to repeat until the database is back. After the time, refuses with `SERVER_LOST`. */
export async function throughOutage<T>(work: () => Promise<T>, patienceMs = PATIENCE_MS): Promise<T> {
  for (const deadline = Date.now() + patienceMs; ; await sleep(200)) {
    try {
      return await work();
    } catch (error) {
      if (!isOutage(error)) throw error;
      if (Date.now() > deadline)
        throw new CubewrightError('SERVER_LOST', 'The database is unreachable; try again later');
    }
  }
}
