import { ID, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Arg, Changes, MaybeArg, maySee, Reads, Session, showOperation, WaitArg, Who } from '#service';
import type { StoredOperation } from '#store';
import { BatchJob, BatchSteps, Schedule } from './batch.model.js';

const JobArg = (): ParameterDecorator => Arg('job', BatchSteps, 'What to do, and to which instances.');
const NameArg = (): ParameterDecorator => Arg('name', String, "The schedule's name.");

@Resolver()
export class BatchResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Changes(BatchJob, 'Queues a batch job. It needs write access to each instance, or read access if it only exports.')
  @Allow('user')
  async submitBatchJob(
    @Who() session: Session,
    @JobArg() job: BatchSteps,
    @WaitArg(false) wait: boolean | null,
  ): Promise<BatchJob> {
    for (const id of job.instances) session.require(job.rows || job.recalculate !== false ? 'WRITE' : 'READ', id);
    return this.show(session, await this.dispatcher.batch.submit(job, session.caller(), { wait: wait ?? false }));
  }

  @Reads(BatchJob, "One of the caller's batch jobs, or for an administrator anyone's; else null.", { nullable: true })
  @Allow('user')
  async batchJob(@Who() session: Session, @Arg('id', ID, "The job's ID.") id: string): Promise<BatchJob | null> {
    const found = await this.dispatcher.operations.find(id);
    return found?.kind === 'batch' && found.instance === null && maySee(session, found)
      ? this.show(session, found)
      : null;
  }

  @Reads([BatchJob], "The caller's newest hundred batch jobs, or for an administrator everyone's.")
  @Allow('user')
  async batchJobs(@Who() session: Session): Promise<BatchJob[]> {
    const jobs: BatchJob[] = [];
    for (const job of await this.dispatcher.batch.list(session.administrator ? undefined : session.user))
      jobs.push(await this.show(session, job));
    return jobs;
  }

  @Reads([Schedule], 'The batch jobs that repeat.')
  @Allow('administrator')
  schedules(): Promise<Schedule[]> {
    return this.dispatcher.schedules.list();
  }

  @Changes(Schedule, 'Makes a batch job repeat, in place of any schedule with that name.')
  @Allow('administrator')
  saveSchedule(
    @Who() { user }: Session,
    @NameArg() name: string,
    @Arg('cron', String, 'Five fields, such as `0 2 * * *`, or six with the seconds first.') cron: string,
    @MaybeArg('timeZone', String, 'An IANA name, such as Europe/Paris.', 'UTC') timeZone: string | null,
    @JobArg() job: BatchSteps,
  ): Promise<Schedule> {
    return this.dispatcher.schedules.save({ name, cron, timeZone, job }, user);
  }

  @Changes(String, 'Ends a schedule, and returns its name. Jobs that it has started carry on.')
  @Allow('administrator')
  async deleteSchedule(@NameArg() name: string): Promise<string> {
    await this.dispatcher.schedules.remove(name);
    return name;
  }

  private async show(session: Session, job: StoredOperation): Promise<BatchJob> {
    const runs = (await this.dispatcher.batch.runs(job.id))
      .filter((run) => maySee(session, run))
      .map((run) => {
        const file = (run.result as { file?: string | null } | null)?.file;
        return { operation: showOperation(session, run), attempts: run.attempts, url: file ? `/files/${file}` : null };
      });
    return { id: job.id, operation: showOperation(session, job), runs };
  }
}
