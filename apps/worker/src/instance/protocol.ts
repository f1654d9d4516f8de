import type { Failure, Fence, InstanceRequestKind } from '#store';
import type { Caller, Limits, Message } from '#types';

/** Start with `new Worker(THREAD_URL, { workerData })`, once the lease is claimed. The thread loads at once. */
export const THREAD_URL = new URL('./thread.js', import.meta.url);

/** The thread's `workerData`. */
export interface ThreadSettings extends Fence {
  databaseUrl: string;
  limits: Partial<Limits>;
  /** The most cells in one read or one `setData`. */
  requestCells?: number;
  logFence: number;
}

/** One operation. They run one at a time, in the order of arrival; those that come during the load wait for it. */
export interface ThreadCall {
  type: 'call';
  /** The operation's ID, which the answer repeats. A change that is sent again with this ID takes effect once. */
  id: string;
  kind: InstanceRequestKind;
  request: unknown;
  caller: Caller;
  /** The client's own key, which does the same across operations. */
  requestKey?: string | null;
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
  /** Sent only once any change is committed. `messages` are those that this call raised. */
  | { type: 'reply'; id: string; reply: unknown; messages: Message[]; memoryBytes: number }
  | { type: 'failure'; id: string; failure: Failure }
  /** A commit was made. It comes before that call's reply, and holds no data. */
  | { type: 'changed'; id: string; revision: number; kind: InstanceRequestKind; user: string }
  /** Already held against the fence. */
  | { type: 'log'; id: string | null; level: number; code: string; text: string }
  /**
   * Memory can no longer be trusted: the lease has ended, or a commit's outcome is unknown. The thread answers nothing
   * more, and exits. Release the lease; unanswered calls may be sent to the next holder, under the same IDs.
   */
  | { type: 'lost'; reason: string };
