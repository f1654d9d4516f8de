import { spawnSync } from 'node:child_process';

export type Backend = 'postgres' | 'redis';

/** The BullMQ back ends that this machine can run. tools/ci/check-redis.js reports a missing one. */
export const BACKENDS: readonly Backend[] =
  spawnSync('redis-server', ['--version']).status === 0 ? ['postgres', 'redis'] : ['postgres'];
