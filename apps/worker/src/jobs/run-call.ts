import type { Call, Dispatcher, Holder, QueuedCall } from '#dispatch';
import type { OperationChange, StoredOperation } from '#store';

/** Runs a queued load, recalculation, upload, download or capture, on whichever worker holds the instance by now. */
export async function runCall(
  { context, operations }: Dispatcher,
  operation: StoredOperation,
  instance: string,
): Promise<OperationChange> {
  const { router, placement } = context;
  const call: Call = {
    ...(operation.job as QueuedCall),
    id: operation.id,
    kind: operation.kind as Call['kind'],
    operation: operation.id,
  };
  const first = [call.kind === 'load' ? (call.request as Holder) : await placement.currentHolder(instance)];
  const [{ reply, messages }] = await Promise.all([
    router.call(instance, call, async () => first.pop() ?? placement.holder(instance)),
    // A stage tells the caller that the instance has the call, so that a later one cannot overtake it.
    operations.update(operation, { stage: 'started' }).catch(() => undefined),
  ]);
  return { status: 'SUCCEEDED', stage: 'done', result: reply, messages };
}
