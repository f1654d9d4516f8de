import { CubewrightError } from '#types';
import { readSettings, type AppName, type Settings } from './settings.js';

/** Time for an app to close after its drain, and for one whose supervisor is gone to end at all. */
const GRACE_MS = 3000;

/**
 * Runs an app as this process. `start` resolves, once the app can take work, to the function that stops it.
 * SIGTERM and SIGINT stop it in good order, and so does the death of a supervisor, so that none is left behind.
 */
export function runApp(app: AppName, start: (settings: Settings) => Promise<() => Promise<void>>): void {
  const fail = (error: unknown): never => {
    const isExpected = error instanceof CubewrightError || (error instanceof Error && 'code' in error);
    const reason = isExpected ? error.message || `${error.code}` : `${(error as Error).stack ?? error}`;
    process.stderr.write(`error: ${app}: ${reason}\n`);
    process.exit(1);
  };
  let stop: (() => Promise<void>) | undefined;
  let allowedMs = GRACE_MS;
  let stopping = false;
  const end = (withinMs: number): void => {
    if (!stop) process.exit(0);
    setTimeout(() => process.exit(1), withinMs);
    if (stopping) return;
    stopping = true;
    stop().then(() => process.exit(0), fail);
  };

  process.on('SIGTERM', () => end(allowedMs));
  // Ctrl-C reaches a supervisor too, which stops its children in the right order.
  process.on('SIGINT', () => process.connected || end(allowedMs));
  process.on('disconnect', () => end(GRACE_MS));
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  if (process.send && !process.connected) end(0);

  const run = async (): Promise<void> => {
    const settings = readSettings(app);
    allowedMs += settings.drainSeconds * 1000;
    stop = await start(settings);
    if (process.connected) process.send?.({ ready: true });
  };
  run().catch(fail);
}
