import type { Dispatcher } from '#dispatch';
import type { LeaseActivity, StoredLease } from '#store';

/** Keeps a lease's row up to date for those who list servers. Writes go out in order, and a failed one is repeated. */
export class LeaseRecord {
  private unwritten: LeaseActivity = {};
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly lease: StoredLease,
  ) {}

  /** For the next write. */
  note(activity: LeaseActivity): void {
    Object.assign(this.unwritten, activity);
  }

  write(activity: LeaseActivity = {}): Promise<void> {
    this.note(activity);
    return (this.writing = this.writing.then(async () => {
      const change = this.unwritten;
      if (Object.keys(change).length === 0) return;
      this.unwritten = {};
      await this.dispatcher.store.leases.update(this.lease, change).catch(() => {
        this.unwritten = { ...change, ...this.unwritten };
      });
    }));
  }
}
