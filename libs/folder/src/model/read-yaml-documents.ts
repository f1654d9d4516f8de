import { Composer, Lexer, Parser, type CST, type Document } from 'yaml';
import { checkHeap, hasHeapFor } from '../files/check-heap.js';

export const MAX_DEPTH = 200;
const HEAP_PER_TOKEN = 300;
const TOKENS_PER_CHECK = 10_000;
/** The lexer puts a mark before each plain scalar. */
const MOST_TOKENS_PER_CHARACTER = 2;

/** A limit on the shape of a file has been passed at this offset. */
export class YamlLimitError extends Error {
  constructor(
    message: string,
    readonly offset: number,
    readonly suggestion?: string,
  ) {
    super(message);
  }
}

export const tooDeep = (offset: number): YamlLimitError =>
  new YamlLimitError(`Settings are nested deeper than the limit of ${MAX_DEPTH} levels`, offset);

/** The first document of a text, and the second if it has one. It stops as soon as the text is too deep or too large. */
export function readYamlDocuments(file: string, text: string): [Document.Parsed, Document.Parsed | undefined] {
  checkTokens(file, text);
  const parser = new Parser();
  function* tokens(): Generator<CST.Token> {
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      // The stack also holds the document, and a scalar while it is read.
      if (parser.stack.length > MAX_DEPTH + 3) throw tooDeep(parser.offset - 1);
    }
    yield* parser.end();
  }
  // The library's check for repeated keys is quadratic, and takes 007 and 7 for the same key.
  const composer = new Composer({ schema: 'core', resolveKnownTags: false, uniqueKeys: false });
  const [first, second] = composer.compose(tokens(), true, text.length);
  return [first, second];
}

/** Counting keeps nothing, while the parser keeps every token. */
function checkTokens(file: string, text: string): void {
  if (hasHeapFor(text.length * MOST_TOKENS_PER_CHARACTER * HEAP_PER_TOKEN)) return;
  const lexemes = new Lexer().lex(text);
  for (let count = 1; !lexemes.next().done; count++)
    if (count % TOKENS_PER_CHECK === 0) checkHeap(file, count * HEAP_PER_TOKEN, 'move long lists to a data file');
}
