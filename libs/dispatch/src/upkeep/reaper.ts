import type { LostLease } from '#store';
import type { Context } from '../context.js';
import { workerQueue } from '../operations/queues.js';
import type { Settings } from '../process/settings.js';

export const heartbeatMs = ({ leaseSeconds }: Settings): number => Math.min(1000, (leaseSeconds * 1000) / 6);

/** Gives up silent workers, which frees their instances for others. Every process does this, so any one is enough. */
export class Reaper {
  private inTouchSince = performance.now();
  private lookedAt = performance.now();

  constructor(private readonly context: Context) {}

  async look(): Promise<void> {
    const { store, settings, queues } = this.context;
    const workers = await store.workers.list().catch((error) => {
      this.lookedAt = -Infinity;
      throw error;
    });
    // After the database was away, or this machine asleep, everyone looks silent. They get time to be heard again.
    const now = performance.now();
    if (now - this.lookedAt > settings.leaseSeconds * 1000) this.inTouchSince = now;
    this.lookedAt = now;
    if (now - this.inTouchSince < 2 * heartbeatMs(settings)) return;

    const silent = workers.filter(({ silentSeconds }) => silentSeconds > settings.leaseSeconds);
    if (silent.length === 0) return;
    await this.report(await store.workers.removeSilent(settings.leaseSeconds));
    const left = new Set((await store.workers.list()).map(({ id }) => id));
    for (const { id } of silent) if (!left.has(id)) await queues.remove(workerQueue(id));
  }

  /** Removes a worker without waiting for its silence. */
  async remove(worker: string): Promise<void> {
    await this.report(await this.context.store.workers.remove(worker));
    await this.context.queues.remove(workerQueue(worker));
  }

  private async report(leases: readonly LostLease[]): Promise<void> {
    const { log, events, store } = this.context;
    for (const { instance, worker } of leases) {
      const text = `The server of instance ${instance} was lost; the instance is loaded again when it is next needed`;
      log.write(1, 'SERVER_LOST', `${text} (worker ${worker})`, { instance });
      events.announceInstance({ instance, kind: 'LOST' });
      await store.messages.add(instance, null, [{ code: 'SERVER_LOST', severity: 'warning', text }]);
    }
  }
}
