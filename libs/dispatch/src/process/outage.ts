import { setTimeout as sleep } from 'node:timers/promises';
import { CubewrightError } from '#types';

/** How long a caller waits for a restart of PostgreSQL, Redis or the only worker. */
export const PATIENCE_MS = 20_000;

const NETWORK_CODES = /^(ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)/;
/** SQLSTATEs of lost connections, a server that is starting or stopping, too many clients, and deadlocks. */
const PASSING_STATES = /^(08|57P0|53300|25P03|40P01)/;
/** The driver gives these no code. */
const DRIVER_TEXTS = /^Connection terminated|is not queryable|timeout exceeded when trying to connect/;

/** Whether the database failed in a way that passes by itself. */
export function isOutage(error: unknown): boolean {
  if (error instanceof CubewrightError) return false;
  const { code = '', message = '' } = (error ?? {}) as { code?: string; message?: string };
  return NETWORK_CODES.test(code) || PASSING_STATES.test(code) || DRIVER_TEXTS.test(message);
}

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
