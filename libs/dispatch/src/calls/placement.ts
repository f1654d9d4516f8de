import { setTimeout as sleep } from 'node:timers/promises';
import { notLoaded, type Claim, type Store } from '#store';
import { CubewrightError } from '#types';
import { PATIENCE_MS, throughOutage } from '../process/outage.js';
import type { Settings } from '../process/settings.js';
import type { Holder } from './exchange.js';

export const hasCode = (error: unknown, code: string): boolean =>
  error instanceof CubewrightError && error.code === code;

/** Finds the worker that holds an instance, or gives the instance to one. */
export class Placement {
  /** Only a hint: a worker refuses a call under a lease that it does not hold. */
  private readonly known = new Map<string, Holder>();
  private readonly searches = new Map<string, Promise<Holder>>();

  constructor(
    private readonly store: Store,
    private readonly settings: Settings,
  ) {}

  async holder(instance: string): Promise<Holder> {
    return this.known.get(instance) ?? this.currentHolder(instance);
  }

  /** Asks the database, and reloads the instance if it has timed out or was lost. */
  currentHolder(instance: string): Promise<Holder> {
    let search = this.searches.get(instance);
    if (!search) {
      search = this.findOrClaim(instance, async () => {
        const { loadSettings } = await this.store.instances.get(instance);
        if (!loadSettings) throw notLoaded(instance);
        return this.claim({ instance, ...loadSettings, purpose: 'reload' });
      }).finally(() => this.searches.delete(instance));
      this.searches.set(instance, search);
    }
    return search;
  }

  async findOrClaim(instance: string, claim: () => Promise<Holder>): Promise<Holder> {
    for (;;) {
      try {
        return this.remember(await throughOutage(async () => (await this.store.leases.find(instance)) ?? claim()));
      } catch (error) {
        if (!hasCode(error, 'ALREADY_LOADED')) throw error;
      }
    }
  }

  /** Full workers are a refusal at once. A reload waits a little if no worker is there at all, as one may be restarting. */
  async claim(claim: Omit<Claim, 'silentSeconds'>): Promise<Holder> {
    const silentSeconds = this.settings.leaseSeconds;
    for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(200)) {
      try {
        return this.remember(await this.store.leases.claim({ ...claim, silentSeconds }));
      } catch (error) {
        const mayWait = claim.purpose !== 'load' && hasCode(error, 'NO_SERVER_AVAILABLE') && Date.now() < deadline;
        if (!mayWait || (await this.isSomeWorkerFull())) throw error;
      }
    }
  }

  /** That a worker is there says too little: it may have come, gone silent or begun to drain since a claim looked. */
  private async isSomeWorkerFull(): Promise<boolean> {
    const [workers, leases] = await Promise.all([this.store.workers.list(), this.store.leases.list()]);
    return workers.some(({ id, slots, draining, silentSeconds }) => {
      const isWorking = !draining && silentSeconds < this.settings.leaseSeconds;
      return isWorking && leases.filter(({ worker }) => worker === id).length >= slots;
    });
  }

  forget({ instance, fence }: Holder): void {
    if (this.known.get(instance)?.fence === fence) this.known.delete(instance);
  }

  private remember({ instance, fence, worker }: Holder): Holder {
    // Instances come and go without this process hearing of it.
    if (this.known.size >= 10_000) this.known.clear();
    this.known.set(instance, { instance, fence, worker });
    return { instance, fence, worker };
  }
}
