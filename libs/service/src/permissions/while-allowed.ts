import type { Session } from '../authentication/session.js';

const QUIET_CHECK_MS = 1000;

/**
 * A subscription that lasts as long as its permission. `present` gets each event with the rights of that moment, and
 * `check` throws if they are not enough. A subscription with no events is checked every second.
 */
export function whileAllowed<Event, Shown>(
  session: Session,
  events: AsyncIterableIterator<Event>,
  check: (session: Session) => void,
  present: (event: Event, session: Session) => Shown,
): AsyncIterableIterator<Shown> {
  let interrupt: ((reason: unknown) => void) | undefined;
  const allowed = async (): Promise<Session> => {
    const current = await session.renew();
    check(current);
    return current;
  };
  const timer = setInterval(() => {
    // Only a refusal ends a quiet subscription; the database may be away for a moment.
    allowed().catch((error) => ['UNAUTHENTICATED', 'FORBIDDEN'].includes(error.code) && interrupt?.(error));
  }, QUIET_CHECK_MS).unref();
  const end = async (): Promise<IteratorResult<Shown>> => {
    clearInterval(timer);
    // A source that is waiting for an event may not answer until one comes.
    events.return?.().catch(() => undefined);
    return { done: true, value: undefined };
  };
  return {
    async next() {
      try {
        const { done, value } = await new Promise<IteratorResult<Event>>((resolve, reject) => {
          interrupt = reject;
          events.next().then(resolve, reject);
        });
        return done ? await end() : { done: false, value: present(value, await allowed()) };
      } catch (error) {
        await end();
        throw error;
      }
    },
    return: end,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
