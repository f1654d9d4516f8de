import type { Message } from '#types';

/** Every operation on a loaded instance: its request and its reply, both plain JSON. */
export interface InstanceRequests {
  /** Takes in outside changes, calculates, and writes the writable records. */
  recalculate: { request: Record<never, never>; reply: { messages: Message[] } };
}

export type InstanceRequestKind = keyof InstanceRequests;
export type InstanceRequest<Kind extends InstanceRequestKind> = InstanceRequests[Kind]['request'];
export type InstanceReply<Kind extends InstanceRequestKind> = InstanceRequests[Kind]['reply'];
