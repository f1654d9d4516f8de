import { RuleSyntaxError } from './rule-syntax-error.js';
import type { InfixOperator, Span } from './syntax-tree.js';

type Punctuation = InfixOperator | '.NOT.' | ':=' | ':' | ';' | ',' | '(' | ')';
type Word =
  | 'number'
  | 'text'
  | 'member'
  | 'name'
  | 'constant'
  | 'variable'
  | 'dimensionArgument'
  | 'expressionArgument';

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
const FULL_WIDTH = /[\uff01-\uff5e]/;
const TEXT_STOP = /["\r\n]/g;

/** Cures for habits from other languages, and for what word processors put in. */
const HINTS: ReadonlyMap<string, string> = new Map([
  ["'", 'text goes in double quotes'],
  ...[...'“”„«'].map((quote) => [quote, 'text goes in straight double quotes'] as const),
  ...[...'‘’‚'].map(
    (quote) => [quote, 'use straight quotes: double ones round text, single ones round a rule in YAML'] as const,
  ),
  ...Object.entries({ '–': '-', '—': '-', '−': '-', '×': '*', '÷': '/', '≤': '<=', '≥': '>=', '≠': '<>' }).map(
    ([symbol, plain]) => [symbol, `write ${plain}`] as const,
  ),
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
  const code = symbol.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  const shown = /\p{Cf}/u.test(symbol) ? `U+${code}, which is invisible` : symbol;
  const hint = HINTS.get(symbol) ?? (FULL_WIDTH.test(symbol) ? `write ${symbol.normalize('NFKC')}` : undefined);
  throw new RuleSyntaxError(`Syntax error: unknown symbol ${shown}`, start, hint);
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
