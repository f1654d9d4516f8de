import type { Diagnostic } from './diagnostic.js';

export type RefusalCode =
  | 'NOT_FOUND'
  | 'INVALID_ARGUMENT'
  | 'READ_ONLY_CELL'
  | 'MODEL_INVALID'
  | 'DATA_INVALID'
  | 'LIMIT_EXCEEDED'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'ALREADY_EXISTS'
  | 'IN_USE'
  | 'STALE_VERSION'
  | 'CONFIRMATION_NEEDED'
  | 'NOT_LOADED'
  | 'ALREADY_LOADED'
  | 'NO_SERVER_AVAILABLE'
  | 'TIMEOUT'
  | 'TERMINATED'
  | 'SERVER_LOST';

/** A refused call. Nothing was changed by it. */
export class CubewrightError extends Error {
  override readonly name: string = 'CubewrightError';

  constructor(
    readonly code: RefusalCode,
    message: string,
    /** Every problem found, with `MODEL_INVALID` and `DATA_INVALID`. */
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }

  /** @internal A refusal whose message is the first problem, with a count of the rest. */
  static of(code: 'MODEL_INVALID' | 'DATA_INVALID', diagnostics: readonly Diagnostic[]): CubewrightError {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const { file, line, column, message } = errors[0];
    const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
    return new CubewrightError(code, `${file}:${line}:${column} ${message}${more}`, diagnostics);
  }
}
