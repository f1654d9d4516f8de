import { parseRule, RuleLimitError, RuleSyntaxError, type Rule } from '#parser';
import type { DefinitionPath, Diagnostic, Limits } from '#types';
import type { Problems } from '../validation/problems.js';
import { warnOfThousands } from './doubt-call.js';

/** Past this many faults in one rule, more would only bury the first. */
const MOST_FAULTS = 100;

/** Reports the faults of one rule, by their offsets in its text. */
export class RuleReport {
  faults: number = 0;
  limited: boolean = false;
  private warned: boolean = false;

  /** `path` is empty for a rule that belongs to no part. */
  constructor(
    private readonly problems: Problems,
    readonly path: DefinitionPath,
  ) {}

  /** The parsed rule, or its syntax error once that is reported. */
  parse(text: string, limits: Limits): Rule | RuleSyntaxError {
    try {
      const rule = parseRule(text, limits);
      warnOfThousands(text, this);
      return rule;
    } catch (error) {
      if (!(error instanceof RuleSyntaxError)) throw error;
      if (error instanceof RuleLimitError) this.limit(error.offset, error.message, error.suggestion);
      else this.error(error.offset, error.message, () => error.suggestion);
      return error;
    }
  }

  error(offset: number, message: string, suggest?: () => string | undefined): void {
    if (++this.faults > MOST_FAULTS) return;
    this.problems.error(this.path, this.inRule(message), {
      offset,
      suggestion: this.problems.suggests ? suggest?.() : undefined,
    });
  }

  /** One for a rule is enough to show a habit. */
  warn(offset: number, message: string, suggestion: string): void {
    if (!this.warned) this.problems.warn(this.path, this.inRule(message), { offset, suggestion });
    this.warned = true;
  }

  limit(offset: number, message: string, suggestion?: string): void {
    if (!this.limited) this.problems.limit(this.path, this.inRule(message), { offset, suggestion });
    this.limited = true;
  }

  /** A warning that is not reported yet. */
  warning(offset: number, message: string): Diagnostic {
    return this.problems.describe('warning', this.path, this.inRule(message), { offset });
  }

  private inRule(message: string): string {
    return this.path.length > 0 ? `${message} (in the rule of ${this.path[1]})` : message;
  }
}
