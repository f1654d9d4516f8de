import { BACKENDS } from '../backends.js';
import { runChaos } from './run-chaos.js';

test.each(BACKENDS)(
  'on %s, no acknowledged edit is lost or applied twice while every part is killed, frozen and restarted',
  async (backend) => {
    const { problems, faults, edits } = await runChaos({
      backend,
      seed: 7,
      rounds: 1,
      env: { CUBEWRIGHT_LEASE_SECONDS: '3' },
    });
    expect(problems).toEqual([]);
    expect(faults).toBe(backend === 'redis' ? 7 : 6);
    expect(edits).toBeGreaterThan(50);
  },
  480_000,
);
