import type { OperationChange, StoredOperation } from '#store';

type Run = Pick<StoredOperation, 'instance' | 'status' | 'progress' | 'attempts' | 'failure' | 'endedAt'>;

/** A batch job's state, from its runs'. It ends with the last of them; a failure outweighs a cancellation. */
export function batchChange(runs: readonly Run[]): OperationChange {
  const ended = runs.filter(({ endedAt }) => endedAt !== null);
  const stage = `${ended.length} of ${runs.length} instances`;
  const progress = runs.reduce((sum, run) => sum + (run.endedAt ? 1 : run.progress), 0) / runs.length;
  if (ended.length < runs.length) {
    return { status: runs.some(({ attempts }) => attempts > 0) ? 'RUNNING' : undefined, stage, progress };
  }
  const failed = runs.filter(({ status }) => status === 'FAILED');
  const [{ instance, failure } = { instance: null, failure: null }] = failed;
  if (failure) {
    const message = `${failed.length} of ${runs.length} instances failed. ${instance}: ${failure.message}`;
    return { status: 'FAILED', stage, progress, failure: { ...failure, message } };
  }
  return { status: runs.some(({ status }) => status === 'CANCELLED') ? 'CANCELLED' : 'SUCCEEDED', stage, progress };
}
