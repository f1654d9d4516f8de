export interface Problem {
  file: string;
  line: number;
  column: number;
  message: string;
  part?: string | null;
  suggestion?: string | null;
}

export interface ErrorBody {
  message: string;
  path?: unknown[];
  extensions?: { code?: string; diagnostics?: Problem[] };
}

/** A refusal of the server, or the code UNREACHABLE when no answer came. */
export class ServerError extends Error {
  readonly code: string;
  readonly diagnostics: Problem[];

  constructor({ message, extensions }: ErrorBody) {
    super(message);
    this.code = extensions?.code ?? 'INTERNAL';
    this.diagnostics = extensions?.diagnostics ?? [];
  }
}

export function hasCode(error: unknown, ...codes: string[]): error is ServerError {
  return error instanceof ServerError && codes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
