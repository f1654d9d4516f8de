import { randomUUID } from 'node:crypto';
import { isOutage } from '#store';
import type { Failure } from '#store';
import { CubewrightError } from '#types';

export type ShownFailure = Failure & { operationId?: string };

/** What a caller is told of an error. Only a refusal speaks for itself: any other text may hold SQL or a path. */
export function describeFailure(error: unknown, logFault: (text: string) => void): ShownFailure {
  if (error instanceof CubewrightError) {
    const { code, message, diagnostics, operationId } = error as CubewrightError & { operationId?: string };
    return { code, message, ...(diagnostics.length > 0 && { diagnostics }), ...(operationId && { operationId }) };
  }
  const { code, stack } = Object(error) as Partial<NodeJS.ErrnoException>;
  if (isOutage(error)) return { code: 'SERVER_LOST', message: 'The database cannot be reached; try again shortly' };
  if (code === '22021' || code === '22P05')
    return { code: 'INVALID_ARGUMENT', message: 'An argument holds a character that cannot be stored, such as NUL' };
  const reference = randomUUID().slice(0, 8);
  logFault(`Fault ${reference}: ${stack ?? error}`);
  return { code: 'INTERNAL_ERROR', message: `Cubewright has a bug. The server's log has it as fault ${reference}` };
}
