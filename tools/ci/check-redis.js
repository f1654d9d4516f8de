// The tests run on each BullMQ back end that the machine has. This says what that leaves out; with --require, it fails.
import { BACKENDS } from '#testing';

if (!BACKENDS.includes('redis')) {
  console.error('Left out: the end-to-end tests on Redis, as no redis-server is on the PATH. Those on PostgreSQL run.');
  if (process.argv.includes('--require')) process.exitCode = 1;
}
