import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { heartbeatMs, repeat, type Dispatcher } from '#dispatch';
import type { Slots } from './slots.js';

/** This worker's entry in the registry, and the heartbeat that keeps its leases. */
export class Registration {
  /** Until then nobody can have given this worker up. It counts from when a heartbeat was sent, not answered. */
  private safeUntil = 0;
  private stopBeating = (): void => undefined;
  draining = false;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly slots: Slots,
  ) {}

  get isCurrent(): boolean {
    return performance.now() < this.safeUntil;
  }

  async start(): Promise<void> {
    const { settings, store, reaper, log } = this.dispatcher;
    for (const { id } of await store.workers.list()) {
      if (id.slice(0, id.lastIndexOf('.')) === settings.workerName) await reaper.remove(id);
    }
    await this.register();
    await this.beat();
    this.stopBeating = repeat(
      heartbeatMs(settings),
      () => this.beat(),
      (error) => log.outage('DATABASE', error),
    );
  }

  /** Whether the registry confirmed this worker in time. By then, a slot whose lease has ended is ending too. */
  async confirm(): Promise<boolean> {
    const deadline = performance.now() + this.dispatcher.settings.leaseSeconds * 1000;
    while (!this.isCurrent && performance.now() < deadline) await sleep(50);
    return this.isCurrent;
  }

  async drain(): Promise<void> {
    this.draining = true;
    await this.dispatcher.store.workers.drain(this.dispatcher.context.id);
  }

  async leave(): Promise<void> {
    this.stopBeating();
    await this.dispatcher.reaper.remove(this.dispatcher.context.id);
  }

  private register(): Promise<void> {
    const { store, settings, context } = this.dispatcher;
    return store.workers.register({ id: context.id, host: hostname(), pid: process.pid, slots: settings.slots });
  }

  private async beat(): Promise<void> {
    const { store, settings, context, log } = this.dispatcher;
    const [sentAt, before] = [performance.now(), this.slots.list()];
    const held = await store.workers.heartbeat(context.id);
    this.slots.reconcile(held ?? [], before);
    if (held === null && this.draining) return;
    if (held === null) {
      log.write(2, 'SERVER_LOST', 'This worker was silent for too long and lost its instances; it joins again');
      await this.register();
    }
    this.safeUntil = sentAt + settings.leaseSeconds * 1000;
  }
}
