/** The first fault in a rule's text. */
export class RuleSyntaxError extends Error {
  override readonly name: string = 'RuleSyntaxError';
  /** Whether it lies in the ARGUMENTS declaration, so that calls of the function cannot be checked. */
  inHeader: boolean = false;

  constructor(
    message: string,
    /** In UTF-16 units from the start of the rule. */
    readonly offset: number,
    readonly suggestion?: string,
  ) {
    super(message);
  }
}

/** A rule that is too long or too deeply nested. The message names the limit. */
export class RuleLimitError extends RuleSyntaxError {
  override readonly name: string = 'RuleLimitError';
}
