import { Option, type Command } from 'commander';
import { wholeNumber } from '../arguments/whole-number.js';
import { lazily } from './lazily.js';
import { urlOption } from './shared-arguments.js';

type Actions = typeof import('../commands/batch.js');
type Action = (...args: unknown[]) => Promise<void>;

const INSTANCES = ['<instance...>', 'the instances to work on'] as const;
const SCHEDULE = ['<name>', "the schedule's name"] as const;
const JOB = ['<job>', "the job's ID"] as const;

export function addBatchCommands(program: Command): void {
  const batch = program.command('batch').description("run, follow and schedule a server's batch jobs");
  const command = (name: keyof Actions, summary: string): Command =>
    batch
      .command(name)
      .description(summary)
      .addOption(urlOption())
      .action(lazily(async () => (await import('../commands/batch.js'))[name] as Action));
  const withSteps = (name: keyof Actions, summary: string): Command =>
    command(name, summary)
      .option('--no-recalculate', 'leave out the recalculation and the save')
      .option('--export <collection>', 'write this collection out, for each instance')
      .addOption(new Option('--format <format>', 'of the exports').choices(['csv', 'xlsx']).default('csv'))
      .option('--aggregates', 'add the rows of totals to the exports')
      .option('--retries <count>', 'further attempts after a failure that may pass; default: 2', wholeNumber(0, 10));

  withSteps('run', 'load, take rows, recalculate, save, export and unload, as one queued job')
    .argument(...INSTANCES)
    .option('--rows <file>', 'a CSV or xlsx file to enter first')
    .option('--into <collection>', 'the collection that its columns belong to')
    .option('--create-members', 'add the members that the rows name')
    .option('--out <folder>', 'where to save the exports, each named for its instance; default: here')
    .option('--no-wait', "print the job's ID and return");
  command('status', 'show how a job stands')
    .argument(...JOB)
    .option('--wait', 'wait for its end')
    .option('--out <folder>', 'save its exports here');
  command('cancel', 'stop a job after the steps that have begun').argument(...JOB);
  command('list', 'list the newest jobs');
  withSteps('schedule', 'make a job repeat, in place of any schedule of that name')
    .argument(...SCHEDULE)
    .argument('<cron>', 'such as "0 6 * * 1-5"')
    .argument(...INSTANCES)
    .option('--time-zone <name>', 'such as Europe/Paris', 'UTC');
  command('unschedule', 'end a schedule').argument(...SCHEDULE);
  command('schedules', 'list the schedules');
}
