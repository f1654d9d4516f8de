import { CubewrightError, nearestName, type DefinitionPath, type Diagnostic, type Locate } from '#types';

const MOST_SUGGESTIONS = 50;

export interface Details {
  suggestion?: string;
  /** Into the text at the path. */
  offset?: number;
}

/** Collects what is wrong with a model. The second key of a path is the part at fault. */
export class Problems {
  readonly diagnostics: Diagnostic[] = [];
  private overLimit: Diagnostic | null = null;

  constructor(private readonly locate: Locate) {}

  /** A suggestion is a search through every name, which thousands of faults would each repeat. */
  get suggests(): boolean {
    return this.diagnostics.length < MOST_SUGGESTIONS;
  }

  error(path: DefinitionPath, message: string, details: Details = {}): void {
    this.diagnostics.push(this.describe('error', path, message, details));
  }

  warn(path: DefinitionPath, message: string, details: Details = {}): void {
    this.diagnostics.push(this.describe('warning', path, message, details));
  }

  /** An error that makes the refusal `LIMIT_EXCEEDED`. */
  limit(path: DefinitionPath, message: string, details: Details = {}): void {
    this.error(path, message, details);
    this.overLimit ??= this.diagnostics[this.diagnostics.length - 1];
  }

  /** Reports a name that is not among the `known` ones, and says whether it is. */
  exists(path: DefinitionPath, noun: string, name: string, known: ReadonlyMap<string, unknown>): boolean {
    if (known.has(name)) return true;
    this.error(path, `Unknown ${noun} ${name}`, {
      suggestion: this.suggests ? didYouMean(name, known.keys()) : undefined,
    });
    return false;
  }

  describe(severity: Diagnostic['severity'], path: DefinitionPath, message: string, details: Details): Diagnostic {
    const { offset, suggestion } = details;
    const part = path.length > 1 && path[0] !== 'circular' ? String(path[1]) : null;
    return { ...this.locate(path, offset), message, part, severity, ...(suggestion && { suggestion }) };
  }

  /** Throws every problem, in the order of their lines, if one of them is an error. */
  refuseIfInvalid(): void {
    const { diagnostics, overLimit } = this;
    diagnostics.sort((a, b) => a.line - b.line);
    if (overLimit) {
      const { file, line, column, message } = overLimit;
      throw new CubewrightError('LIMIT_EXCEEDED', `${file}:${line}:${column} ${message}`, diagnostics);
    }
    if (diagnostics.some(({ severity }) => severity === 'error'))
      throw CubewrightError.of('MODEL_INVALID', diagnostics);
  }
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest && `did you mean ${nearest}?`;
}
