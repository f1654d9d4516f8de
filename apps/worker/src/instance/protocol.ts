import type { Call } from '#dispatch';
import type { Failure, Fence, InstanceRequestKind } from '#store';
import type { HostedLimits, Limits, Message } from '#types';

/** Start with `new Worker(THREAD_URL, { workerData })`, once the lease is claimed. The thread loads at once. */
export const THREAD_URL = new URL('./thread.js', import.meta.url);

/** The thread's `workerData`. */
export interface ThreadSettings extends Fence {
  databaseUrl: string;
  limits: Partial<Limits>;
  hostedLimits?: HostedLimits;
  logFence: number;
}

/** One operation. They run one at a time, in the order of arrival; those that come during the load wait for it. */
export interface ThreadCall extends Call {
  type: 'call';
  kind: InstanceRequestKind;
}

export type ToThread =
  | ThreadCall
  | { type: 'logFence'; level: number }
  /** Finishes the calls that it has, closes its connections and exits. */
  | { type: 'close' };

export type FromThread =
  | { type: 'loaded'; definitionVersion: number; revision: number; messages: Message[]; memoryBytes: number }
  /** The load failed, and the thread exits. */
  | { type: 'loadFailed'; failure: Failure }
  /** `id` is `null` for the load. `progress` runs from 0 to 1. */
  | { type: 'progress'; id: string | null; stage: string; progress: number }
  /** Sent only once any change is committed. `messages` are those that this call raised, and `revision` its commit. */
  | { type: 'reply'; id: string; reply: unknown; messages: Message[]; revision?: number; memoryBytes: number }
  | { type: 'failure'; id: string; failure: Failure }

  /** Already held against the fence. */
  | { type: 'log'; id: string | null; level: number; code: string; text: string }
  /**
   * Memory can no longer be trusted: the lease has ended, or a commit's outcome is unknown. The thread answers nothing
   * more, and exits. Release the lease; unanswered calls may be sent to the next holder, under the same IDs.
   */
  | { type: 'lost'; reason: string };
