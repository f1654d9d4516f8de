import type { Failure, Fence, InstanceRequestKind } from '#store';
import type { Caller, Message } from '#types';

/** What is asked of a loaded instance. `load` is answered once the instance has loaded. */
export interface Call {
  /** A change that is sent again with this ID takes effect once. */
  id: string;
  kind: InstanceRequestKind | 'load' | 'unload' | 'terminate';
  request: unknown;
  caller: Caller;
  /** The client's own key, which does the same across operations. Left out for a read. */
  requestKey?: string | null;
  /** The stored operation that shows this call's progress. */
  operation?: string;
  /** For a change that has no stored operation, which its commit then makes. In milliseconds since 1970. */
  askedAt?: number;
  /** No worker can have had it before, so there is no earlier commit to look for. */
  isFirstSending?: boolean;
}

export interface Reply {
  reply: unknown;
  messages: Message[];
  /** Of the commit that the call made. A repeat makes none. */
  revision?: number;
}

export type Outcome =
  | ({ type: 'reply' } & Reply)
  | { type: 'failure'; failure: Failure }
  /** The worker does not hold that lease, and did not run the call. */
  | { type: 'moved' }
  /** The lease ended while the call was with the worker. It took effect wholly or not at all. */
  | { type: 'lost' };

/** A ticket stands for one sending of one call, and is unique to the process that `replyTo` names. */
export type ToWorker = { replyTo: string; ticket: number } & ({ lease: Fence; call: Call } | { call?: undefined });

/** A message without a call asks after a ticket, and is answered with `working` or `unknown`. */
export interface FromWorker {
  ticket: number;
  answer: Outcome | { type: 'working' | 'unknown' };
}

export const workerTopic = (worker: string): string => `worker ${worker}`;
