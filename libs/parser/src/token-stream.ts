import { readToken, type Token } from './lexer.js';
import { RuleLimitError, RuleSyntaxError } from './rule-syntax-error.js';

const LONGEST_QUOTE = 40;

/** The parser's place in a rule: one token of lookahead, and how deeply it is nested. */
export class TokenStream {
  next: Token;
  /** The end of the last token taken. */
  end: number = 0;
  private nesting: number = 0;

  constructor(
    private readonly source: string,
    private readonly maxNesting: number,
  ) {
    this.next = readToken(source, 0);
  }

  at(kind: Token['kind']): boolean {
    return this.next.kind === kind;
  }

  /** Whether `NAME (` comes next. */
  atCallOf(name: string): boolean {
    if (!this.at('name') || this.next.text.toUpperCase() !== name) return false;
    return readToken(this.source, this.next.end).kind === '(';
  }

  take(): Token {
    const token = this.next;
    this.end = token.end;
    this.next = readToken(this.source, token.end);
    return token;
  }

  takeIf(kind: Token['kind']): boolean {
    const found = this.at(kind);
    if (found) this.take();
    return found;
  }

  /** Takes a token that begins a level of nesting. */
  open(): Token {
    if (++this.nesting > this.maxNesting) {
      const message = `The rule is nested more than ${this.maxNesting} levels deep (limit ruleNesting)`;
      throw new RuleLimitError(message, this.next.start, 'move part of it into a variable or another cube');
    }
    return this.take();
  }

  leave(): void {
    this.nesting--;
  }

  /** Takes the `)` that matches `opening`. */
  close(opening: Token, expected: string): void {
    if (this.at('end')) throw new RuleSyntaxError('Unbalanced parentheses', opening.start, 'this ( is never closed');
    if (!this.takeIf(')')) throw this.unexpected(expected);
    this.leave();
  }

  unexpected(expected: string): RuleSyntaxError {
    const { kind, text, start } = this.next;
    const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
    const found = kind === 'end' ? 'the end of the rule' : `'${quote}'`;
    let cure = /^(AND|OR|NOT)$/i.test(text) ? `did you mean .${text.toUpperCase()}.?` : undefined;
    if (kind === '=' && (this.end === 0 || this.source[start - 1] === '='))
      cure = 'a rule begins without =, and a single = compares';
    return new RuleSyntaxError(`Syntax error: expected ${expected} but found ${found}`, start, cure);
  }
}
