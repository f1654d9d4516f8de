import type { LeaseState } from '#store';
import type { Context } from '../context.js';
import { TIMED_OUT, within } from '../process/repeat.js';
import type { Settings } from '../process/settings.js';

export type InstanceStatus = 'NOT_LOADED' | 'INACCESSIBLE' | LeaseState;

/** One slot of a worker. What concerns an instance is `null` while it is free. */
export interface Server {
  worker: string;
  host: string;
  pid: number;
  slot: number;
  state: 'FREE' | 'INACCESSIBLE' | LeaseState;
  draining: boolean;
  instance: string | null;
  type: string | null;
  loadedBy: string | null;
  loadedAt: Date | null;
  activeAt: Date | null;
  idleMinutes: number | null;
  /** The kind of work that it is doing. */
  operation: string | null;
  memoryBytes: number | null;
}

export interface Health {
  database: boolean;
  queue: boolean;
  /** How many workers take work. */
  workers: number;
}

/** A worker that has been silent for half its lease is inaccessible. */
export function stateOf<State>(
  state: State,
  silentSeconds: number | undefined,
  settings: Settings,
): State | 'INACCESSIBLE' {
  return (silentSeconds ?? Infinity) > settings.leaseSeconds / 2 ? 'INACCESSIBLE' : state;
}

export class Servers {
  constructor(private readonly context: Context) {}

  async list(): Promise<Server[]> {
    const { store, settings } = this.context;
    const [workers, leases, instances] = await Promise.all([
      store.workers.list(),
      store.leases.list(),
      store.instances.list(),
    ]);
    const types = new Map(instances.map(({ id, type }) => [id, type]));
    return workers.flatMap(({ id: worker, host, pid, slots, draining, silentSeconds }) =>
      Array.from({ length: slots }, (_, slot): Server => {
        const lease = leases.find((held) => held.worker === worker && held.slot === slot);
        const { instance = null, loadedBy = null, loadedAt = null, activeAt = null } = lease ?? {};
        const { operation = null, memoryBytes = null, idleMinutes = null } = lease ?? {};
        return {
          ...{ worker, host, pid, slot, draining, instance, loadedBy, loadedAt, activeAt, operation, memoryBytes },
          state: stateOf(lease?.state ?? 'FREE', silentSeconds, settings),
          type: types.get(instance ?? '') ?? null,
          idleMinutes: idleMinutes === -1 ? settings.idleMinutes : idleMinutes,
        };
      }),
    );
  }

  /** Never throws, and does not wait long. */
  async health(): Promise<Health> {
    const { store, bus, settings } = this.context;
    const workers = await within(3000, store.workers.list()).catch((): typeof TIMED_OUT => TIMED_OUT);
    if (workers === TIMED_OUT) return { database: false, queue: bus.connected, workers: 0 };
    const able = workers.filter(({ draining, silentSeconds }) => !draining && silentSeconds < settings.leaseSeconds);
    return { database: true, queue: bus.connected, workers: able.length };
  }
}
