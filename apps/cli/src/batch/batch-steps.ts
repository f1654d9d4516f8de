import { UsageError } from '../usage-error.js';

export interface StepOptions {
  url?: string;
  recalculate: boolean;
  export?: string;
  format: 'csv' | 'xlsx';
  aggregates?: boolean;
  retries?: number;
}

/** The `BatchStepsInput` that the options of `batch run` and `batch schedule` stand for, without a file of rows. */
export function batchSteps(instances: string[], options: StepOptions): object {
  const { recalculate, retries, export: collection, format, aggregates } = options;
  if (aggregates && !collection) throw new UsageError('--aggregates needs --export');
  if (format !== 'csv' && !collection) throw new UsageError('--format needs --export');
  return {
    instances,
    recalculate,
    retries,
    export: collection && { collection, format: format.toUpperCase(), aggregates },
  };
}
