import { BACKENDS } from '../backends.js';
import { runInCheckout } from '../checkout-commands.js';

test.each(BACKENDS)(
  'on %s, no acknowledged edit is lost or applied twice while every part is killed, frozen and restarted',
  async (backend) => {
    const line = `npm run chaos -- --rounds 1 --seed 7 --backend ${backend} --seconds Infinity`;
    const result = await runInCheckout(line, { CUBEWRIGHT_LEASE_SECONDS: '3' });
    const verdict = new RegExp(`(\\d+) edits, ${backend === 'redis' ? 7 : 6} faults, 0 problems\\n$`);
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(verdict) });
    expect(Number(verdict.exec(result.stdout)![1])).toBeGreaterThan(50);
  },
  480_000,
);
