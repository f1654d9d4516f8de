import { open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { batchSteps, type StepOptions } from '../batch/batch-steps.js';
import { followJob } from '../batch/follow-job.js';
import { ServerClient } from '../client/server-client.js';
import { printLines } from '../terminal/print-lines.js';
import { UsageError } from '../usage-error.js';

interface RunOptions extends StepOptions {
  rows?: string;
  into?: string;
  createMembers?: boolean;
  out?: string;
  wait: boolean;
}

type AtServer = { url?: string };

const print = (...fields: unknown[]): void => printLines([fields.join('  ').trimEnd()]);

export async function run(instances: string[], options: RunOptions): Promise<void> {
  const { rows: path, into: collection, createMembers, wait, out } = options;
  if ((path === undefined) !== (collection === undefined)) throw new UsageError('--rows and --into go together');
  if (createMembers && !path) throw new UsageError('--create-members needs --rows');
  if (out !== undefined && !(options.export && wait)) throw new UsageError('--out needs --export, and no --no-wait');
  if (path !== undefined && (await stat(path)).isDirectory())
    throw new UsageError(`--rows takes a CSV or xlsx file, and ${path} is a folder`);
  const steps = batchSteps(instances, options);
  const client = await ServerClient.connect(options);
  const file = path && (await client.upload(basename(path), (await open(path)).createReadStream()));
  const { submitBatchJob: job } = await client.api<{ submitBatchJob: { id: string } }>(
    'mutation ($job: BatchStepsInput!) { submitBatchJob(job: $job) { id } }',
    { job: { ...steps, rows: file && { file, collection, createMembers } } },
  );
  if (!wait) return print(job.id);
  process.stderr.write(`Batch job ${job.id}\n`);
  await followJob(client, job.id, { wait, out: out ?? '.' });
}

export async function status(id: string, options: AtServer & { wait?: boolean; out?: string }): Promise<void> {
  await followJob(await ServerClient.connect(options), id, options);
}

export async function cancel(id: string, options: AtServer): Promise<void> {
  const client = await ServerClient.connect(options);
  await client.api('mutation ($id: ID!) { cancelOperation(id: $id) { id } }', { id });
  await followJob(client, id, { wait: true });
  // That the job did not succeed is what was asked for.
  process.exitCode = 0;
}

export async function list(options: AtServer): Promise<void> {
  const client = await ServerClient.connect(options);
  const { batchJobs } = await client.api<{ batchJobs: { operation: Record<string, string | null> }[] }>(
    '{ batchJobs { operation { id createdAt user status stage } } }',
  );
  for (const { operation } of batchJobs) print(...Object.values(operation));
}

export async function schedule(
  name: string,
  cron: string,
  instances: string[],
  options: StepOptions & { timeZone: string },
): Promise<void> {
  const job = batchSteps(instances, options);
  const client = await ServerClient.connect(options);
  const { saveSchedule } = await client.api<{ saveSchedule: { nextRunAt: string } }>(
    `mutation ($name: String!, $cron: String!, $timeZone: String, $job: BatchStepsInput!) {
       saveSchedule(name: $name, cron: $cron, timeZone: $timeZone, job: $job) { nextRunAt } }`,
    { name, cron, timeZone: options.timeZone, job },
  );
  print(`${name} next runs at ${saveSchedule.nextRunAt}`);
}

export async function unschedule(name: string, options: AtServer): Promise<void> {
  const client = await ServerClient.connect(options);
  await client.api('mutation ($name: String!) { deleteSchedule(name: $name) }', { name });
}

export async function schedules(options: AtServer): Promise<void> {
  const client = await ServerClient.connect(options);
  const { schedules } = await client.api<{ schedules: { job: { instances: string[] } }[] }>(
    '{ schedules { name cron timeZone nextRunAt job { instances } } }',
  );
  for (const { job, ...timing } of schedules) print(...Object.values(timing), job.instances.join(' '));
}
