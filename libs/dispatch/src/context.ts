import type { Store } from '#store';
import type { Bus } from './bus/bus.js';
import type { Events } from './bus/events.js';
import type { Exchange } from './calls/exchange.js';
import type { Placement } from './calls/placement.js';
import type { Router } from './calls/router.js';
import type { Queues } from './operations/queues.js';
import type { Log } from './process/log.js';
import type { Settings } from './process/settings.js';

/** The connections and machinery of one process. */
export interface Context {
  /** This process, in the registry and the log. */
  readonly id: string;
  readonly settings: Settings;
  readonly store: Store;
  readonly log: Log;
  readonly bus: Bus;
  readonly events: Events;
  readonly queues: Queues;
  readonly placement: Placement;
  readonly exchange: Exchange;
  readonly router: Router;
}
