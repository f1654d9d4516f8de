import { CubewrightError, type RefusalCode } from '#types';
import type { Failure } from './entities/registry.entities.js';

/** What a thread sends back for a task. */
export type ThreadAnswer<Result> = { result: Result } | { failure: Failure };

/** A refusal as plain data, which can be stored, or sent to another thread or process. */
export function asFailure({ code, message, diagnostics }: CubewrightError): Failure {
  return { code, message, diagnostics };
}

export function asRefusal({ code, message, diagnostics }: Failure): CubewrightError {
  return new CubewrightError(code as RefusalCode, message, diagnostics);
}

/** Any error but a refusal is thrown. Left unhandled, it ends the thread and reaches its owner. */
export async function answerWith<Result>(work: Promise<Result>): Promise<ThreadAnswer<Result>> {
  try {
    return { result: await work };
  } catch (error) {
    if (error instanceof CubewrightError) return { failure: asFailure(error) };
    throw error;
  }
}
