import type { Context } from '../context.js';
import type { Operations } from '../operations/operations.js';

/** An operation that has gone down with this many workers may be what brings them down. */
const MOST_DELIVERIES = 4;

/**
 * Gives the sweep that puts operations back on a queue: those of lost workers at once, and those that two sweeps in a
 * row find waiting, since Redis may have lost them. A queue ignores a job that it still has.
 */
export function jobRecovery({ store, log }: Context, operations: Operations): () => Promise<void> {
  let seen = new Set<string>();
  return async () => {
    for (const { id } of await store.jobs.reclaim()) seen.add(id);
    const open = await store.jobs.open();
    const lingering = open.filter(({ id }) => seen.has(id));
    seen = new Set(open.map(({ id }) => id));

    const runs = [];
    for (const operation of lingering) {
      const { id, kind, status, delivery, parent } = operation;
      if (kind === 'batch') await operations.sumUp(id);
      else if (status !== 'QUEUED') continue;
      else if (delivery >= MOST_DELIVERIES) {
        const failure = { code: 'SERVER_LOST', message: `The operation was given up after losing ${delivery} workers` };
        await operations.update(operation, { status: 'FAILED', failure });
      } else if (parent !== null) runs.push(operation);
      // This may wait for a slot, which must not hold up the others.
      else operations.enqueue(operation).catch((error) => log.outage('DATABASE', error));
    }
    await operations.enqueueRuns(runs);
  };
}
