import type { Message } from '#service';
import type { Message as PlainMessage } from '#types';

/** A message that belongs to no operation. */
export function shownMessage(message: PlainMessage): Message {
  return { params: [], ...message, operationId: null, time: new Date() };
}
