import { setTimeout as sleep } from 'node:timers/promises';
import { asRefusal } from '#store';
import { CubewrightError } from '#types';
import type { Exchange, Holder } from './exchange.js';
import type { Call, Reply } from './messages.js';
import type { Placement } from './placement.js';

/** A call that has gone down with this many holders may be what brings them down. */
const MOST_LOSSES = 3;

/** Takes a call to its instance, and follows the instance when it moves. */
export class Router {
  constructor(
    private readonly placement: Placement,
    private readonly exchange: Exchange,
  ) {}

  async call(
    instance: string,
    call: Call,
    locate = (): Promise<Holder> => this.placement.holder(instance),
  ): Promise<Reply> {
    for (let sendings = 0, losses = 0; ; sendings++) {
      const holder = await locate().catch((error) => {
        // A plain refusal would say that nothing has changed, which is not known of a change that was under way.
        throw losses > 0 && call.requestKey !== undefined ? serverLost(instance) : error;
      });
      const outcome = await this.exchange.send(holder, call);
      if (outcome.type === 'reply') return outcome;
      if (outcome.type === 'failure') throw asRefusal(outcome.failure);
      this.placement.forget(holder);
      if (outcome.type === 'lost') losses++;
      if (outcome.type === 'unreachable' || losses === MOST_LOSSES || sendings === 200) throw serverLost(instance);
      if (sendings > 0) await sleep(100);
    }
  }
}

function serverLost(instance: string): CubewrightError {
  return new CubewrightError(
    'SERVER_LOST',
    `The server of instance ${instance} was lost. A change took effect wholly or not at all; send it again with the same request key`,
  );
}
