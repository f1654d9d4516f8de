import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CubewrightError } from '#types';
import type { ServerClient } from '../client/server-client.js';
import { showServerMessages, type ServerMessage } from '../client/show-server-messages.js';
import { saveOutput } from '../save-output.js';
import { printLines } from '../terminal/print-lines.js';
import { FAILED } from '../usage-error.js';

interface Run {
  attempts: number;
  url: string | null;
  operation: {
    instance: string;
    status: string;
    stage: string | null;
    endedAt: string | null;
    failure: { message: string } | null;
    messages: ServerMessage[];
  };
}

interface Job {
  operation: { status: string; endedAt: string | null };
  runs: Run[];
}

const JOB = `query ($id: ID!) { batchJob(id: $id) { operation { status endedAt }
  runs { attempts url operation { instance status stage endedAt failure { message } messages { code severity text } } } } }`;

const POLL_MS = 300;
/** A job outlasts a restart of the server, so the wait for it does too. */
const MOST_FAILED_POLLS = 100;

/** Prints each run as it ends, or with `wait` off as it stands. Saves the exports in `out`. */
export async function followJob(
  client: ServerClient,
  id: string,
  { wait, out }: { wait?: boolean; out?: string },
): Promise<void> {
  const shown = new Set<string>();
  for (let job = await readJob(client, id, 1); ; job = await readJob(client, id, MOST_FAILED_POLLS)) {
    for (const run of job.runs) {
      if (shown.has(run.operation.instance) || (wait && !run.operation.endedAt)) continue;
      shown.add(run.operation.instance);
      showRun(
        run,
        run.url && out !== undefined ? await saveExport(client, run.url, run.operation.instance, out) : run.url,
      );
    }
    const { status, endedAt } = job.operation;
    if (endedAt && status !== 'SUCCEEDED') process.exitCode = FAILED;
    if (endedAt || !wait) return;
    await sleep(POLL_MS);
  }
}

async function readJob(client: ServerClient, id: string, tries: number): Promise<Job> {
  for (let tried = 1; ; tried++) {
    try {
      const { batchJob } = await client.api<{ batchJob: Job | null }>(JOB, { id });
      if (batchJob) return batchJob;
      break;
    } catch (error) {
      if (tried >= tries || (error instanceof CubewrightError && error.code === 'UNAUTHENTICATED')) throw error;
      await sleep(POLL_MS);
    }
  }
  throw new CubewrightError('NOT_FOUND', `There is no batch job ${id}; see \`cubewright batch list\``);
}

async function saveExport(client: ServerClient, url: string, instance: string, folder: string): Promise<string> {
  const content = await client.download(url);
  const extension = /\.xlsx\b/.test(content.headers['content-disposition'] ?? '') ? 'xlsx' : 'csv';
  const path = join(folder, `${instance.replace(/\W/g, '_')}.${extension}`);
  await mkdir(folder, { recursive: true });
  await saveOutput(path, content);
  return path;
}

function showRun({ attempts, operation }: Run, file: string | null): void {
  const { instance, status, stage, endedAt, failure, messages } = operation;
  const notes = [failure?.message, !endedAt && stage, attempts > 1 && `${attempts} attempts`, file].filter(Boolean);
  printLines([[instance, status, ...notes].join('  ')]);
  showServerMessages(messages, instance);
}
