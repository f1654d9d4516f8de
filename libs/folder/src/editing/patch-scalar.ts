import type { Scalar } from 'yaml';
import { endOfLine } from './entry-spans.js';
import { printLiteral, printScalar, type Spot } from './print-yaml.js';

const QUOTES = { QUOTE_SINGLE: "'", QUOTE_DOUBLE: '"' } as const;
const WORDS = /\w+/g;

/** New text for a scalar whose `source` is given, in the style that it had; `null` if it needs another. */
export function patchScalar(
  source: string,
  node: Scalar.Parsed,
  value: string | number | boolean | null,
  { flow }: Spot,
): string | null {
  const isBlock = node.type?.startsWith('BLOCK') === true;
  if (typeof value !== 'string') return isBlock ? null : printScalar(value, flow);
  const header = source.slice(0, isBlock ? endOfLine(source, 0) : 0);
  const body = source.slice(header.length);
  const reworded = body.includes('\n') ? withWordsOf(value, node.source, body) : null;
  if (reworded !== null) return header + reworded;
  if (isBlock) {
    const literal = printLiteral(value, /\n( +)\S/.exec(body)?.[1] ?? '');
    const comment = /\s+#.*/.exec(header)?.[0] ?? '';
    return body.trim() === '' ? null : (literal?.replace(/^.*/, (opening) => opening + comment) ?? null);
  }
  if (value.includes('\n') && !flow && node.type !== 'QUOTE_DOUBLE') return null;
  return printScalar(value, flow, QUOTES[node.type as keyof typeof QUOTES]);
}

/** Where only words differ, as after a rename, they are changed in place, so text that is folded keeps its lines. */
function withWordsOf(value: string, former: string, source: string): string | null {
  const words = value.match(WORDS) ?? [];
  if (value.replace(WORDS, 'w') !== former.replace(WORDS, 'w')) return null;
  if (source.match(WORDS)?.join() !== former.match(WORDS)?.join()) return null;
  let next = 0;
  return source.replace(WORDS, () => words[next++]);
}
