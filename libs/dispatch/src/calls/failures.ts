import { asFailure, isOutage, type Failure } from '#store';
import { CubewrightError } from '#types';
import type { Log, LogContext } from '../process/log.js';

/** The caller has waited long enough. The operation carries on. */
export class OperationTimeout extends CubewrightError {
  constructor(
    readonly operationId: string,
    seconds: number,
  ) {
    super('TIMEOUT', `Operation ${operationId} has not ended after ${seconds} s. It carries on; ask for it by its ID`);
  }
}

/** What a caller may be shown of an error. The rest of an unexpected one goes to the log. */
export function failureOf(error: unknown, log: Log, context: LogContext): Failure {
  if (error instanceof CubewrightError) return asFailure(error);
  if (isOutage(error)) return { code: 'SERVER_LOST', message: 'The database was unreachable' };
  log.write(1, 'INTERNAL_ERROR', `${(error as Error).stack ?? error}`, context);
  return { code: 'INTERNAL_ERROR', message: 'The server failed; its log has the details' };
}

export function terminated(instance: string): Failure {
  return { code: 'TERMINATED', message: `Instance ${instance} was terminated` };
}
