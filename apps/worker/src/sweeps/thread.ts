import { parentPort, workerData } from 'node:worker_threads';
import { type CaseRunner, hostInstance } from '#engine';
import { readCapture } from '#folder';
import { answerWith, type SweepPart } from '#store';
import type { Evaluation } from '#types';
import type { SweepStart } from './sweep-thread.js';

// Loads a sweep's snapshot, once, and then answers each list of cases that it is sent.

async function load({ bytes, job, limits }: SweepStart): Promise<CaseRunner> {
  const { model, tables, state } = await readCapture(bytes, limits);
  return hostInstance(model, tables, { state }).prepareSweep(job.caller, { ...job, cases: [] });
}

let loading: Promise<CaseRunner> | undefined;

async function runCases(cases: SweepPart['cases']): Promise<Evaluation[][]> {
  const run = await (loading ??= load(workerData as SweepStart));
  return cases.map((values) => run(values));
}

parentPort?.on('message', (cases: SweepPart['cases']) => {
  void answerWith(runCases(cases)).then((answer) => parentPort?.postMessage(answer));
});
