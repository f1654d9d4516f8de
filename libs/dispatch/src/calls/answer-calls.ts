import type { Fence } from '#store';
import type { Bus } from '../bus/bus.js';
import { workerTopic, type Call, type FromWorker, type Outcome, type ToWorker } from './messages.js';

/** A worker's side of the exchange. `handle` must not throw. */
export function answerCalls(
  bus: Bus,
  worker: string,
  handle: (lease: Fence, call: Call) => Promise<Outcome>,
): Promise<void> {
  const working = new Set<string>();
  return bus.listen<ToWorker>(workerTopic(worker), (message) => {
    const { replyTo, ticket } = message;
    const key = `${replyTo} ${ticket}`;
    const answer = (answer: FromWorker['answer']): void => bus.publish(replyTo, { ticket, answer });
    if (!message.call) return answer({ type: working.has(key) ? 'working' : 'unknown' });
    working.add(key);
    void handle(message.lease, message.call).then((outcome) => {
      working.delete(key);
      answer(outcome);
    });
  });
}
