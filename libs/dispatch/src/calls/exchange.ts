import { randomUUID } from 'node:crypto';
import type { Fence, Store } from '#store';
import type { Bus } from '../bus/bus.js';
import { PATIENCE_MS } from '../process/outage.js';
import { repeat } from '../process/repeat.js';
import { workerTopic, type Call, type FromWorker, type Outcome, type ToWorker } from './messages.js';

export interface Holder extends Fence {
  worker: string;
}

interface Pending {
  holder: Holder;
  call: Call;
  /** When the call was sent, or the worker last said that it has it. */
  heardAt: number;
  /** When its lease was first seen to have ended. */
  endedAt?: number;
  settle(outcome: Outcome | { type: 'unreachable' }): void;
}

const CHECK_MS = 250;

/**
 * Request and reply over the bus, which may drop either. A call that stays unanswered is asked after: it is sent again
 * if the worker does not have it, and given up if the lease has ended.
 */
export class Exchange {
  private readonly replyTo = `caller ${randomUUID()}`;
  private readonly pending = new Map<number, Pending>();
  private tickets = 0;
  readonly stop: () => void;

  constructor(
    private readonly bus: Bus,
    private readonly store: Store,
    private readonly leaseMs: number,
  ) {
    this.stop = repeat(
      CHECK_MS,
      () => this.check(),
      () => undefined,
    );
  }

  listen(): Promise<void> {
    return this.bus.listen<FromWorker>(this.replyTo, ({ ticket, answer }) => {
      const pending = this.pending.get(ticket);
      if (!pending) return;
      if (answer.type === 'working') return void (pending.heardAt = Date.now());
      this.pending.delete(ticket);
      // A new ticket, so that further answers about the old one do not send it yet again.
      if (answer.type === 'unknown') this.post(pending);
      else pending.settle(answer as Outcome);
    });
  }

  send(holder: Holder, call: Call): Promise<Outcome | { type: 'unreachable' }> {
    return new Promise((settle) => this.post({ holder, call, heardAt: Date.now(), settle }));
  }

  private post(pending: Pending): void {
    const { holder, call } = pending;
    const ticket = this.tickets++;
    this.pending.set(ticket, pending);
    this.tell(holder, {
      replyTo: this.replyTo,
      ticket,
      lease: { instance: holder.instance, fence: holder.fence },
      call,
    });
    // The bus has taken its copy, and any further one may be a repeat.
    call.isFirstSending &&= false;
  }

  private tell({ worker }: Holder, message: ToWorker): void {
    this.bus.publish(workerTopic(worker), message);
  }

  private async check(): Promise<void> {
    const overdue = [...this.pending].filter(([, { heardAt }]) => Date.now() - heardAt > CHECK_MS);
    if (overdue.length === 0) return;
    const leases = await this.store.leases.list().catch(() => undefined);
    const held = new Set(leases?.map(({ fence }) => fence));
    for (const [ticket, pending] of overdue) {
      const silentMs = Date.now() - pending.heardAt;
      const hasEnded = leases && !held.has(pending.holder.fence);
      // A worker that ends a lease in good order answers a moment later, and says more than `lost`.
      const isLost = hasEnded && (pending.endedAt ??= Date.now()) + CHECK_MS <= Date.now();
      if (!isLost && silentMs < this.leaseMs + PATIENCE_MS) {
        this.tell(pending.holder, { replyTo: this.replyTo, ticket });
      } else if (this.pending.delete(ticket)) pending.settle({ type: isLost ? 'lost' : 'unreachable' });
    }
  }
}
