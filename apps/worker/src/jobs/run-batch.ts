import type { BatchRun, Call, Dispatcher, Holder } from '#dispatch';
import type { InstanceReply, InstanceRequest, OperationChange, StoredOperation } from '#store';
import type { Message } from '#types';

type Step = Pick<Call, 'kind' | 'request'>;

/** Should this worker die while another holds the instance for it, the slot is not kept for long. */
const BORROWED_IDLE_MINUTES = 1;

/**
 * One instance's part of a batch job. Each step has an ID of its own, so a further attempt repeats no change that an
 * earlier one has made. An instance that was loaded stays so; any other is unloaded again, also after a failure.
 */
export async function runBatch(
  dispatcher: Dispatcher,
  operation: StoredOperation,
  instance: string,
): Promise<OperationChange> {
  const { operations, instances, context } = dispatcher;
  const run = operation.job as BatchRun;
  const { caller } = run;
  let borrowed: Holder | undefined;
  const borrow = async (): Promise<Holder> => {
    const claim = { instance, user: caller.user, idleMinutes: BORROWED_IDLE_MINUTES, worker: context.id };
    return (borrowed = await context.placement.claim({ ...claim, purpose: 'batch' }));
  };
  const locate = (): Promise<Holder> => context.placement.findOrClaim(instance, borrow);

  const steps = stepsOf(run);
  const messages: Message[] = [];
  let file: string | null = null;
  try {
    for (const [done, step] of steps.entries()) {
      const current = await operations.update(operation, { stage: step.kind, progress: done / steps.length });
      if (!current || current.cancelling) return { status: 'CANCELLED', messages };
      const call = { ...step, id: `${operation.id}-${step.kind}`, caller, requestKey: null };
      const answer = await context.router.call(instance, call, locate);
      if (step.kind !== 'load' || borrowed) messages.push(...answer.messages);
      if (step.kind === 'download') file = (answer.reply as InstanceReply<'download'>).file;
    }
    return { status: 'SUCCEEDED', stage: 'done', result: { file }, messages };
  } finally {
    if (borrowed) await instances.release(borrowed);
  }
}

function stepsOf({ rows, recalculate, export: exported }: BatchRun): Step[] {
  const steps: Step[] = [{ kind: 'load', request: null }];
  if (rows) steps.push({ kind: 'upload', request: rows satisfies InstanceRequest<'upload'> });
  if (recalculate !== false) steps.push({ kind: 'recalculate', request: {} });
  if (exported) steps.push({ kind: 'download', request: exported satisfies InstanceRequest<'download'> });
  return steps;
}
