import { defaultRepeatStrategy } from 'bullmq';
import type { StoredSchedule } from '#store';
import { CubewrightError } from '#types';
import type { Context } from '../context.js';
import { KEEP_NOTHING, SCHEDULE_QUEUE } from '../operations/queues.js';
import { checkJob, type BatchJob, type BatchJobs } from './batch-jobs.js';

export interface NewSchedule {
  name: string;
  /** Five fields, or six with the seconds first. */
  cron: string;
  /** An IANA name; UTC by default. */
  timeZone?: string | null;
  job: BatchJob;
}

export interface Schedule extends StoredSchedule {
  job: BatchJob;
  nextRunAt: Date | null;
}

/** Batch jobs that repeat. They are kept in the database, and BullMQ's schedulers are brought into line with that. */
export class Schedules {
  constructor(
    private readonly context: Context,
    private readonly batch: BatchJobs,
  ) {}

  /** Replaces a schedule of the same name. Its jobs run with an administrator's rights. */
  async save({ name, cron, timeZone, job }: NewSchedule, user: string): Promise<Schedule> {
    if (!/^[A-Za-z0-9_]{1,40}$/.test(name))
      throw invalid("A schedule's name has 1 to 40 letters, digits and underscores");
    if (job.rows) throw invalid('A schedule cannot take a file, as files expire; let the model read a table instead');
    const schedule = { name, cron, timeZone: timeZone ?? 'UTC', job: await checkJob(job, this.context.store), user };
    checkTiming(schedule);
    await this.context.store.schedules.save(schedule);
    await this.synchronize();
    return described(schedule);
  }

  async remove(name: string): Promise<void> {
    if (!(await this.context.store.schedules.remove(name))) {
      throw new CubewrightError('NOT_FOUND', `There is no schedule ${name.slice(0, 40)}`);
    }
    await this.synchronize();
  }

  async list(): Promise<Schedule[]> {
    return (await this.context.store.schedules.list()).map(described);
  }

  async synchronize(): Promise<void> {
    const { queues, store } = this.context;
    await queues.use(SCHEDULE_QUEUE, async (queue) => {
      const running = new Map((await queue.getJobSchedulers()).map((scheduler) => [scheduler.key, scheduler]));
      for (const { name, cron, timeZone } of await store.schedules.list()) {
        const { pattern, tz } = running.get(name) ?? {};
        running.delete(name);
        if (pattern === cron && tz === timeZone) continue;
        await queue.upsertJobScheduler(name, { pattern: cron, tz: timeZone }, { name, opts: KEEP_NOTHING });
      }
      for (const name of running.keys()) await queue.removeJobScheduler(name);
    });
  }

  /** Submits a schedule's job for one of its times, unless its last job is still going. */
  async fire(name: string, time: number): Promise<void> {
    const { store, log } = this.context;
    const schedule = (await this.list()).find((listed) => listed.name === name);
    if (!schedule) return;
    const prefix = `schedule-${name}-`;
    if ((await store.jobs.open()).some(({ id }) => id.startsWith(prefix))) {
      return log.write(2, 'SCHEDULE_SKIPPED', `Schedule ${name} was skipped, as its last job has not ended`);
    }
    // One deleted instance must not stop the others' runs.
    const existing = new Set((await store.instances.list()).map(({ id }) => id));
    const instances = schedule.job.instances.filter((id) => existing.has(id));
    const missing = schedule.job.instances.filter((id) => !existing.has(id));
    if (missing.length > 0)
      log.write(1, 'NOT_FOUND', `Schedule ${name} names deleted instances: ${missing.join(', ')}`);
    if (instances.length === 0) return;
    const caller = { user: schedule.user, administrator: true };
    await this.batch.submit({ ...schedule.job, instances }, caller, { id: `${prefix}${time}` });
  }
}

const invalid = (message: string): CubewrightError => new CubewrightError('INVALID_ARGUMENT', message);

function nextRun({ cron, timeZone }: StoredSchedule): Date | null {
  const time = defaultRepeatStrategy(Date.now(), { pattern: cron, tz: timeZone });
  return time === undefined ? null : new Date(time);
}

function described(schedule: StoredSchedule): Schedule {
  return { ...schedule, job: schedule.job as BatchJob, nextRunAt: nextRun(schedule) };
}

function checkTiming(schedule: StoredSchedule): void {
  const { cron, timeZone } = schedule;
  try {
    new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    throw invalid(`${JSON.stringify(timeZone.slice(0, 60))} is not a time zone; use a name such as Europe/Paris`);
  }
  let problem = 'it needs five fields, or six with the seconds first';
  try {
    // The parser would fill in missing fields, so that "6" ran every minute on Saturdays.
    if (/^[!-~]{1,100}( +[!-~]{1,100}){4,5}$/.test(cron)) problem = nextRun(schedule) ? '' : 'it never comes round';
  } catch (error) {
    problem = (error as Error).message;
  }
  if (problem)
    throw invalid(`${JSON.stringify(cron.slice(0, 60))} is not a cron pattern such as "0 6 * * 1-5": ${problem}`);
}
