import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until the probe gives something truthy, and gives that. A probe that throws is tried again. */
export async function until<T>(probe: () => T | Promise<T>, timeoutMs = 50_000): Promise<NonNullable<T>> {
  const deadline = Date.now() + timeoutMs;
  // A probe is often a request, so a long wait asks less often.
  for (let last: unknown, pause = 20; ; await sleep((pause = Math.min(120, pause + 5)))) {
    try {
      const result = await probe();
      if (result) return result;
      last = result;
    } catch (error) {
      last = error;
    }
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${probe}\nIt last gave: ${last}`);
  }
}
