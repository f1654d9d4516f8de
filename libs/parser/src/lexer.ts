import { RuleSyntaxError } from './rule-syntax-error.js';
import type { InfixOperator, Span } from './syntax-tree.js';

type Punctuation = InfixOperator | '.NOT.' | ':=' | ':' | ';' | ',' | '(' | ')';
type Word =
  'number' | 'text' | 'member' | 'name' | 'constant' | 'variable' | 'dimensionArgument' | 'expressionArgument';

export interface Token extends Span {
  kind: Punctuation | Word | 'end';
  /** As typed. */
  text: string;
}

const SPACE = /\s*/y;
const PUNCTUATION = /:=|<=|>=|<>|[-+*/^=<>:;,()]|\.(?:AND|OR|NOT)\./iy;
const WORDS: readonly (readonly [Word, RegExp])[] = [
  ['name', /[A-Z]\w*/iy],
  ['number', /(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?%?/iy],
  ['variable', /& *[A-Z\d]\w*/iy],
  ['expressionArgument', /@[A-Z]\w*/iy],
  ['dimensionArgument', /\$[A-Z]\w*/iy],
  ['constant', /#N\/A|#[A-Z]\w*/iy],
  ['member', /\[[^\]]*\]?/y],
];
const TEXT_STOP = /["\r\n]/g;

/** Cures for habits from other languages. */
const HINTS: ReadonlyMap<string, string> = new Map([
  ["'", 'text goes in double quotes'],
  ['“', 'text goes in straight double quotes'],
  ['!', 'write <> for "not equal" and .NOT. for "not"'],
  ['|', 'write .OR.'],
  ['&', 'a variable is written &Name; + joins text, and .AND. joins conditions'],
  ['%', 'a percentage is written 5%, and a remainder MOD(X, Y)'],
]);

/** The first token at or after `offset`. Tokens are read on demand, so the earliest fault is the one reported. */
export function readToken(source: string, offset: number): Token {
  const start = skipSpace(source, offset);
  if (start === source.length) return { kind: 'end', text: '', start: offset, end: start };
  const token = (kind: Token['kind'], end: number): Token => ({ kind, text: source.slice(start, end), start, end });

  if (source[start] === '"') return token('text', endOfText(source, start));
  if (matches(PUNCTUATION, source, start)) {
    return token(source.slice(start, PUNCTUATION.lastIndex).toUpperCase() as Punctuation, PUNCTUATION.lastIndex);
  }
  for (const [kind, pattern] of WORDS) {
    if (matches(pattern, source, start)) return token(kind, pattern.lastIndex);
  }
  const [symbol] = source.slice(start, start + 2);
  throw new RuleSyntaxError(`Syntax error: unknown symbol ${symbol}`, start, HINTS.get(symbol));
}

function matches(pattern: RegExp, source: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(source);
}

function skipSpace(source: string, from: number): number {
  for (let offset = from; ;) {
    matches(SPACE, source, offset);
    offset = SPACE.lastIndex;
    if (!source.startsWith('<<', offset)) return offset;
    const close = source.indexOf('>>', offset + 2);
    if (close < 0) throw new RuleSyntaxError('Syntax error: the comment is not closed', offset, 'end it with >>');
    offset = close + 2;
  }
}

function endOfText(source: string, start: number): number {
  let offset = start + 1;
  while (matches(TEXT_STOP, source, offset) && source[TEXT_STOP.lastIndex - 1] === '"') {
    offset = TEXT_STOP.lastIndex;
    if (source[offset] !== '"') return offset;
    offset++;
  }
  throw new RuleSyntaxError('Syntax error: the text is not closed', start, 'end it with " on the same line');
}
