/**
 * A sweep is a BullMQ flow: a job for each part of its cases, which any worker may take, under one that ends the sweep.
 * The database says which parts are done, and a job only points at one. So a flow may be added again at any time, as it
 * is for the open parts when a worker is lost, or when the queue has lost the flow.
 */
import { randomUUID } from 'node:crypto';
import type { StoredOperation, SweepProgress } from '#store';
import { CubewrightError, type Caller, type CellReference, type EntryValue, type SweepRequest } from '#types';
import type { Context } from '../context.js';
import type { Instances } from '../instances/instances.js';
import type { Operations } from '../operations/operations.js';
import { KEEP_NOTHING, SWEEP_QUEUE } from '../operations/queues.js';

/** With `values` on every input, the cases are all their combinations. */
export interface NewSweep {
  inputs: readonly (CellReference & { values?: readonly EntryValue[] | null })[];
  outputs: readonly CellReference[];
  cases?: readonly (readonly EntryValue[])[] | null;
}

/** What a sweep's row holds for the workers. */
export interface SweepJob extends Omit<SweepRequest, 'cases'> {
  caller: Caller;
  /** The staged file that has the instance as it was. */
  snapshot: string;
}

/** Without a part, it is the job that waits for the others. */
export interface SweepDelivery {
  sweep: string;
  part?: number;
}

/** Enough for the work to even out over a pool, and few enough for the queue to cost little. */
const USUAL_PARTS = 16;
const MOST_CASES_IN_PART = 250;
/** A part that has gone down with this many workers may be what brings them down. */
const MOST_LOSSES = 4;

export class Sweeps {
  private seenOpen = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly operations: Operations,
    private readonly instances: Instances,
  ) {}

  /** The caller's grant has been checked. The cases run on the instance as it is now, whatever is entered later. */
  async submit(instance: string, given: NewSweep, caller: Caller, wait: boolean): Promise<StoredOperation> {
    const { store, settings } = this.context;
    const cases = casesOf(given, settings.requestCells);
    const cells = { inputs: given.inputs.map(({ cube, at }) => ({ cube, at })), outputs: given.outputs };
    const { file } = await this.instances.read(instance, 'snapshotForSweep', { ...cells, cases }, caller);
    const size = Math.min(MOST_CASES_IN_PART, Math.ceil(cases.length / USUAL_PARTS));
    const parts = Array.from({ length: Math.ceil(cases.length / size) }, (_, i) =>
      cases.slice(i * size, (i + 1) * size),
    );
    const id = randomUUID();
    const job: SweepJob = { ...cells, caller, snapshot: file };
    await store.sweeps.create(id, instance.toUpperCase(), caller.user, job, parts);
    await this.addFlow(id, { open: [...parts.keys()], losses: 0 });
    return wait ? this.operations.wait(id) : this.operations.get(id);
  }

  /** Records how far a sweep has got. With `mayEnd`, it ends one whose parts are all done. */
  async sumUp(id: string, mayEnd: boolean): Promise<SweepProgress> {
    const { store } = this.context;
    const progress = await store.sweeps.progress(id);
    const { cases, casesDone, open } = progress;
    const status = mayEnd && open.length === 0 ? 'SUCCEEDED' : undefined;
    const stage = `${casesDone} of ${cases} cases`;
    const updated = await this.operations.update({ id }, { status, stage, progress: casesDone / cases });
    if (updated?.endedAt) await store.files.delete((updated.job as SweepJob).snapshot);
    return progress;
  }

  /** For workers to call now and then. A sweep that is met for the first time may be just about to get its flow. */
  async recover(): Promise<void> {
    const { store, queues } = this.context;
    const open = await store.sweeps.reclaim();
    const lingering = open.filter((id) => this.seenOpen.has(id));
    this.seenOpen = new Set(open);
    for (const id of lingering) {
      const progress = await this.sumUp(id, true);
      if (progress.mostLosses >= MOST_LOSSES) {
        const failure = { code: 'SERVER_LOST', message: `The sweep was given up after losing ${MOST_LOSSES} workers` };
        await this.operations.update({ id }, { status: 'FAILED', failure });
      } else if (progress.open.length > 0) {
        let isMissing = false;
        await queues.use(SWEEP_QUEUE, async (queue) => (isMissing = !(await queue.getJob(flowId(id, progress)))));
        if (isMissing) await this.addFlow(id, progress);
      }
    }
  }

  private addFlow(sweep: string, progress: Pick<SweepProgress, 'open' | 'losses'>): Promise<void> {
    const [queueName, jobId] = [SWEEP_QUEUE, flowId(sweep, progress)];
    const children = progress.open.map((part) => ({
      ...{ name: 'sweepPart', queueName, data: { sweep, part } satisfies SweepDelivery },
      opts: { ...KEEP_NOTHING, jobId: `${jobId}.${part}`, removeDependencyOnFailure: true },
    }));
    const data: SweepDelivery = { sweep };
    return this.context.queues.addFlow({ name: 'sweep', queueName, data, opts: { ...KEEP_NOTHING, jobId }, children });
  }
}

/** A lost worker's job stays locked for a while, so each loss makes a new flow. */
function flowId(sweep: string, { losses }: Pick<SweepProgress, 'losses'>): string {
  return `${sweep}.${losses}`;
}

/** In a grid, the last input varies fastest. */
function casesOf({ inputs, outputs, cases }: NewSweep, mostCells: number): readonly (readonly EntryValue[])[] {
  const invalid = (message: string): CubewrightError => new CubewrightError('INVALID_ARGUMENT', message);
  if (inputs.length === 0 || outputs.length === 0) throw invalid('A sweep needs at least one input and one output');
  if (inputs.some(({ values }) => Boolean(values) === Boolean(cases)))
    throw invalid('Give either cases, or values for every input');
  const count = cases?.length ?? inputs.reduce((all, { values }) => all * (values?.length ?? 0), 1);
  if (count === 0) throw invalid('A sweep needs at least one case');
  const cells = count * (inputs.length + outputs.length);
  if (cells > mostCells) {
    const message = `The table of ${count} cases has ${cells} cells, beyond the limit requestCells (${mostCells}); split it`;
    throw new CubewrightError('LIMIT_EXCEEDED', message);
  }
  const odd = cases?.findIndex(({ length }) => length !== inputs.length) ?? -1;
  if (odd >= 0) throw invalid(`Case ${odd + 1} needs a value for each of the ${inputs.length} inputs`);
  return (
    cases ??
    inputs.reduce<EntryValue[][]>(
      (rows, { values }) => rows.flatMap((row) => (values ?? []).map((value) => [...row, value])),
      [[]],
    )
  );
}
