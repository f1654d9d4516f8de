import { DEFAULT_LIMITS, type Limits } from '#types';
import { Parser } from './parser.js';
import { RuleLimitError } from './rule-syntax-error.js';
import type { Rule } from './syntax-tree.js';
import { TokenStream } from './token-stream.js';

/** The call stack holds no more than this, whatever the setting says. */
const MOST_NESTING = 400;

/** Parses a cube's formula or a user function. Throws `RuleSyntaxError` at the first fault. */
export function parseRule(text: string, limits: Partial<Pick<Limits, 'ruleLength' | 'ruleNesting'>> = {}): Rule {
  const { ruleLength = DEFAULT_LIMITS.ruleLength, ruleNesting = DEFAULT_LIMITS.ruleNesting } = limits;
  if (text.length > ruleLength) {
    const message = `The rule has ${text.length} characters, and may have ${ruleLength} (limit ruleLength)`;
    throw new RuleLimitError(message, 0, 'split it into user functions or cubes');
  }
  return new Parser(new TokenStream(text, Math.min(ruleNesting, MOST_NESTING))).rule();
}
