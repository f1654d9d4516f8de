import type { Store } from '#store';
import { CubewrightError } from '#types';
import { readSettings } from '../process/settings.js';
import { Placement } from './placement.js';

const HOLDER = { instance: 'A', fence: 1, worker: 'w' };

/** A reload whose first claim finds no slot, just as the only worker comes to be in this state. No database can be made to race so. */
function reload(worker: object, leases: object[]) {
  let claims = 0;
  const store = {
    workers: { list: async () => [{ id: 'w', slots: 1, draining: false, silentSeconds: 0, ...worker }] },
    leases: {
      list: async () => leases,
      claim: async () => (claims++ > 0 ? HOLDER : Promise.reject(new CubewrightError('NO_SERVER_AVAILABLE', 'None'))),
    },
  };
  const placement = new Placement(
    store as unknown as Store,
    readSettings('api', { DATABASE_URL: 'postgres://unused' }),
  );
  return placement.claim({ instance: 'A', user: 'ann', idleMinutes: 0, purpose: 'reload' });
}

test.each([
  ['has just come, or had just gone silent', {}, []],
  ['is silent', { silentSeconds: 1000 }, [{ worker: 'w' }]],
  ['is draining', { draining: true }, [{ worker: 'w' }]],
])('a reload waits while the only worker %s', async (_state, worker, leases) => {
  expect(await reload(worker, leases)).toEqual(HOLDER);
});

test('a reload is refused at once if the worker is full', async () => {
  await expect(reload({}, [{ worker: 'w' }])).rejects.toMatchObject({ code: 'NO_SERVER_AVAILABLE' });
});
