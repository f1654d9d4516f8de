import { parentPort, workerData } from 'node:worker_threads';
import { type CaseRunner, hostInstance } from '#engine';
import { readCapture } from '#folder';
import type { SweepPart } from '#store';
import { CubewrightError } from '#types';
import type { SweepAnswer, SweepStart } from './sweep-thread.js';

// Loads a sweep's snapshot, once, and then answers each list of cases that it is sent.

async function load({ bytes, job, limits }: SweepStart): Promise<CaseRunner> {
  const { model, tables, state } = await readCapture(bytes, limits);
  return hostInstance(model, tables, { state }).prepareSweep(job.caller, { ...job, cases: [] });
}

let loading: Promise<CaseRunner> | undefined;

async function answer(cases: SweepPart['cases']): Promise<SweepAnswer> {
  try {
    const run = await (loading ??= load(workerData as SweepStart));
    return { results: cases.map((values) => run(values)) };
  } catch (error) {
    if (!(error instanceof CubewrightError)) throw error;
    return { failure: { code: error.code, message: error.message, diagnostics: error.diagnostics } };
  }
}

parentPort?.on('message', (cases: SweepPart['cases']) => void answer(cases).then((to) => parentPort?.postMessage(to)));
