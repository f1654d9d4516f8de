import type { YamlScalar } from './yaml-value.js';

const SPACE = /[ \t\r\n]/;
const HEX_DIGITS: Readonly<Record<string, number>> = { x: 2, u: 4, U: 8 };

/**
 * Where the character at `offset` of a scalar's text stands in the source. Folding and indentation only add and
 * remove white space, so the n-th other character of the text comes from the n-th in the source, once escapes
 * are counted as what they give.
 */
export function scalarOffset(source: string, scalar: YamlScalar, offset: number): number {
  const { text, style } = scalar;
  const before = text.slice(0, offset);
  let toPass = before.replace(/[ \t\r\n]/g, '').length;
  const onSpace = offset >= text.length || SPACE.test(text[offset]);

  let position = contentStart(source, scalar);
  while (position < scalar.end && (toPass > 0 || !onSpace)) {
    const [length, units] = tokenAt(source, position, style);
    if (units > toPass) return position;
    toPass -= units;
    position += length;
  }
  if (offset >= text.length) return position;
  // Within a run of spaces, go as far as the source has the same run.
  let spaces = before.length - before.trimEnd().length;
  while (spaces-- > 0 && source[position] === ' ') position++;
  return position;
}

function contentStart(source: string, { start, end, style }: YamlScalar): number {
  if (style === 'PLAIN') return start;
  if (style === 'QUOTE_DOUBLE' || style === 'QUOTE_SINGLE') return start + 1;
  const headerEnd = source.indexOf('\n', start);
  return headerEnd < 0 || headerEnd + 1 >= end ? start : headerEnd + 1;
}

/** The length of the character or escape at a position, and the UTF-16 units other than white space that it gives. */
function tokenAt(source: string, position: number, style: YamlScalar['style']): [length: number, units: number] {
  const character = source[position];
  if (style === 'QUOTE_SINGLE' && character === "'") return [2, 1];
  if (style !== 'QUOTE_DOUBLE' || character !== '\\') return [1, SPACE.test(character) ? 0 : 1];

  const escape = source[position + 1];
  const digits = HEX_DIGITS[escape];
  if (digits === undefined) return [2, /[ntr \t\n]/.test(escape) ? 0 : 1];
  const given = String.fromCodePoint(parseInt(source.slice(position + 2, position + 2 + digits), 16));
  return [2 + digits, SPACE.test(given) ? 0 : given.length];
}
