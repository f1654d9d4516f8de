import { readToken, type Token } from './lexer.js';
import { RuleSyntaxError } from './rule-syntax-error.js';
import type { Span } from './syntax-tree.js';

export interface NameInRule extends Span {
  /** In upper case. */
  name: string;
  /** A `(` follows it. */
  called: boolean;
}

const MEMBER_DIMENSION = /^(\[\s*)([A-Za-z]\w*)\s*[:.]/;

/** The bare names in a rule, and the dimensions of its member references. The rule need not parse. */
export function namesInRule(rule: string): NameInRule[] {
  const tokens = tokensInRule(rule);
  return tokens.flatMap(({ kind, text, start, end }, index): NameInRule[] => {
    if (kind === 'name') return [{ name: text.toUpperCase(), start, end, called: tokens[index + 1]?.kind === '(' }];
    const [, bracket, name] = (kind === 'member' && MEMBER_DIMENSION.exec(text)) || [];
    if (bracket === undefined) return [];
    const from = start + bracket.length;
    return [{ name: name.toUpperCase(), start: from, end: from + name.length, called: false }];
  });
}

/** The tokens of a rule that need not parse. Comments and faults lie between them. */
export function tokensInRule(rule: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < rule.length;) {
    try {
      const token = readToken(rule, offset);
      tokens.push(token);
      offset = token.end;
    } catch (error) {
      if (!(error instanceof RuleSyntaxError)) throw error;
      // An open comment runs to the end of the rule, and open text to the end of its line.
      if (rule.startsWith('<<', error.offset)) break;
      offset = rule[error.offset] === '"' ? rule.indexOf('\n', error.offset) + 1 || rule.length : error.offset + 1;
    }
  }
  return tokens;
}
