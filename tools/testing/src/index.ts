export { BACKENDS, type Backend } from './backends.js';
export { runChaos } from './chaos/run-chaos.js';
export { launchChromium } from './chromium.js';
export { GraphqlFailure, request, type Answer } from './graphql-client.js';
export { startPostgres, type TestPostgres } from './postgres.js';
export { builtFile, descendants, freePort, isRunning, stopProcess } from './processes.js';
export { startRedis, type TestRedis } from './redis.js';
export { ADMIN_PASSWORD, startStack, type Stack, type StackOptions } from './stack.js';
export { until } from './until.js';
