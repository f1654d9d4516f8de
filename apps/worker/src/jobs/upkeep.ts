import { heartbeatMs, jobRecovery, repeat, workerQueue, type Dispatcher } from '#dispatch';

/** Starts the chores that every worker shares in. Each is safe to do twice. Gives the function that stops them. */
export function startUpkeep(dispatcher: Dispatcher): () => void {
  const { context, operations, schedules, store, settings, log } = dispatcher;
  const prune = async (): Promise<void> => {
    await store.operations.prune(settings.keepHours);
    await store.files.prune(settings.keepHours);
    await store.logs.prune(settings.logRows);
    await context.queues.prune(() => store.workers.list());
  };
  const beat = heartbeatMs(settings);
  const chores: [pauseMs: number, chore: () => Promise<void>][] = [
    [beat, jobRecovery(context, operations)],
    [beat, () => dispatcher.sweeps.recover()],
    [5 * beat, () => schedules.synchronize()],
    [5 * beat, () => context.queues.keepOpen(workerQueue(context.id))],
    [Math.min(60_000, settings.keepHours * 3_600_000), prune],
  ];
  const stops = chores.map(([pauseMs, chore]) => repeat(pauseMs, chore, (error) => log.outage('DATABASE', error)));
  return () => stops.forEach((stop) => stop());
}
