import { failureOf, type Call, type Dispatcher, type Outcome } from '#dispatch';
import type { Fence } from '#store';
import type { Ending } from './instance-thread.js';
import { loadFailure, outcomeAfter, Slot } from './slot.js';

const FAILED_LOADS_KEPT = 100;

/** The instances of this worker, by fencing number. A slot is started when its lease is first heard of. */
export class Slots {
  private readonly running = new Map<number, Slot>();
  private readonly starting = new Map<number, Promise<Slot | undefined>>();
  /** A load can fail before the job that waits for it has arrived. */
  private readonly failedLoads = new Map<number, Ending>();

  constructor(private readonly dispatcher: Dispatcher) {}

  list(): Slot[] {
    return [...this.running.values()];
  }

  /** `confirm` says whether this worker's leases are known to stand. */
  async run(lease: Fence, call: Call, confirm: () => Promise<boolean>): Promise<Outcome> {
    const slot = this.running.get(lease.fence) ?? (await this.start(lease));
    if (!slot) {
      const ending = this.failedLoads.get(lease.fence);
      return ending && call.kind === 'load' ? outcomeAfter(ending, lease.instance, call) : { type: 'moved' };
    }
    const outcome = await slot.run(call);
    // The database fences commits. A read has only this: a worker that wakes from a freeze may hold old numbers.
    const isRead = outcome.type === 'reply' && call.requestKey === undefined;
    return !isRead || ((await confirm()) && !slot.revoked) ? outcome : { type: 'lost' };
  }

  /** Follows the registry. `before` are the slots that ran when it was read: a newer one may be missing from it. */
  reconcile(held: readonly Fence[], before: readonly Slot[]): void {
    for (const slot of before) {
      if (held.some(({ fence }) => fence === slot.lease.fence)) slot.tend();
      else slot.revoke();
    }
    for (const lease of held) if (!this.running.has(lease.fence)) void this.start(lease);
  }

  private start({ instance, fence }: Fence): Promise<Slot | undefined> {
    const { store, context, log } = this.dispatcher;
    const open = async (): Promise<Slot | undefined> => {
      const lease = await store.leases.find(instance);
      if (lease?.fence !== fence || lease.worker !== context.id) return undefined;
      const slot = new Slot(this.dispatcher, lease);
      this.running.set(fence, slot);
      void slot.ended.then((ending) => this.remove(fence, ending));
      return slot;
    };
    if (!this.starting.has(fence)) {
      const opening = open().catch((error) => void failureOf(error, log, { instance }));
      this.starting.set(
        fence,
        opening.finally(() => this.starting.delete(fence)),
      );
    }
    return this.starting.get(fence) as Promise<Slot | undefined>;
  }

  private remove(fence: number, ending: Ending): void {
    this.running.delete(fence);
    if (loadFailure(ending)) this.failedLoads.set(fence, ending);
    if (this.failedLoads.size > FAILED_LOADS_KEPT) this.failedLoads.delete([...this.failedLoads.keys()][0]);
  }
}
