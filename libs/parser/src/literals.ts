import type { Token } from './lexer.js';
import { RuleSyntaxError } from './rule-syntax-error.js';
import type { MemberSyntax } from './syntax-tree.js';

/** A token's name, without the sign that leads it. */
export function nameOf({ kind, text }: Token): string {
  return (kind === 'name' ? text : text.slice(1).trimStart()).toUpperCase();
}

export function textOf({ text }: Token): string {
  return text.slice(1, -1).replaceAll('""', '"');
}

export function numberOf({ text, start }: Token): number {
  // A percentage moves the exponent: dividing by 100 would round twice, and 1.1% would differ from 0.011.
  const [digits, exponent = '0'] = text.replace('%', '').split(/e/i);
  const value = Number(text.endsWith('%') ? `${digits}e${Number(exponent) - 2}` : text);
  if (!Number.isFinite(value)) throw new RuleSyntaxError('Syntax error: the number is too large', start);
  return value;
}

const MEMBER_OPENING = /^(\[\s*)(\$?)([A-Za-z]\w*)\s*[:.]/;

// MEMBERREF = "[" ( NAME | DIMARG ) ( ":" | "." ) [ "NODE." | "DETAIL." ] member "]"
export function memberOf({ text, start, end }: Token): MemberSyntax {
  const opening = MEMBER_OPENING.exec(text);
  const written = opening && text.endsWith(']') ? text.slice(opening[0].length, -1).trim() : '';
  if (!opening || written === '') {
    throw new RuleSyntaxError('Invalid member reference syntax. Valid syntax is [DIMENSION:Member].', start);
  }
  const [, bracket, sign, name] = opening;
  const prefix = (['NODE', 'DETAIL'] as const).find((word) => written.startsWith(`${word}.`) && written !== `${word}.`);
  return {
    kind: 'member',
    dimension: {
      kind: sign ? 'dimensionArgument' : 'name',
      name: name.toUpperCase(),
      start: start + bracket.length,
      end: start + bracket.length + sign.length + name.length,
    },
    prefix: prefix ?? null,
    name: prefix ? written.slice(prefix.length + 1).trim() : written,
    start,
    end,
  };
}
