import { answerCalls, Dispatcher, runApp, within } from '#dispatch';
import { JobRunner } from './jobs/job-runner.js';
import { startUpkeep } from './jobs/upkeep.js';
import { Monitor } from './monitor.js';
import { Registration } from './slots/registration.js';
import { Slots } from './slots/slots.js';
import { SweepRunner } from './sweeps/sweep-runner.js';

runApp('worker', async (settings) => {
  const dispatcher = await Dispatcher.open(settings);
  const { context, log } = dispatcher;
  const slots = new Slots(dispatcher);
  const registration = new Registration(dispatcher, slots);
  const monitor = new Monitor(dispatcher, registration, slots);
  const url = await monitor.listen();

  log.onFences = () => slots.list().forEach((slot) => slot.followLogFence());
  await answerCalls(context.bus, context.id, async (lease, call) => {
    const stopClock = monitor.calls.startTimer({ kind: call.kind });
    const outcome = await slots.run(lease, call, () => registration.confirm());
    stopClock({ outcome: outcome.type });
    return outcome;
  });
  const jobs = new JobRunner(dispatcher, ({ kind, status }) => monitor.jobs.inc({ kind, status }));
  await registration.start();
  const sweeps = new SweepRunner(dispatcher);
  const stopUpkeep = startUpkeep(dispatcher);
  log.write(3, 'STARTED', `The worker offers ${settings.slots} slots, and its health is at ${url}/health`);

  // Instances keep their load settings, so each is loaded again, elsewhere, when it is next needed.
  const drain = async (): Promise<void> => {
    await registration.drain();
    await Promise.all([jobs.stop(), sweeps.stop()]);
    await Promise.all(slots.list().map((slot) => slot.close()));
  };
  const noteOutage = (error: unknown): void => log.outage('DATABASE', error);
  return async () => {
    log.write(3, 'DRAINING', 'The worker finishes its work and stops');
    stopUpkeep();
    await within(settings.drainSeconds * 1000, drain().catch(noteOutage));
    await within(1000, registration.leave().catch(noteOutage));
    await dispatcher.close();
  };
});
