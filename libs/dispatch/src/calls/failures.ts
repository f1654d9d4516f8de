import { isOutage, type Failure } from '#store';
import { CubewrightError, type RefusalCode } from '#types';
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

export function errorOf({ code, message, diagnostics }: Failure): CubewrightError {
  return new CubewrightError(code as RefusalCode, message, diagnostics);
}

/** What a caller may be shown of an error. The rest of an unexpected one goes to the log. */
export function failureOf(error: unknown, log: Log, context: LogContext): Failure {
  if (error instanceof CubewrightError)
    return { code: error.code, message: error.message, diagnostics: error.diagnostics };
  if (isOutage(error)) return { code: 'SERVER_LOST', message: 'The database was unreachable' };
  log.write(1, 'INTERNAL_ERROR', `${(error as Error).stack ?? error}`, context);
  return { code: 'INTERNAL_ERROR', message: 'The server failed; its log has the details' };
}

export function terminated(instance: string): Failure {
  return { code: 'TERMINATED', message: `Instance ${instance} was terminated` };
}
