import { looksPasted } from '../model/pasted-text.js';
import { isList, isMap, shortest, type Written } from './written.js';

const WIDTH = 120;
/** What only an escape in double quotes can carry. Line feeds are judged apart. */
const UNPRINTABLE = /(?!\n)[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufeff\ufffe\uffff]/u;
const NOT_PLAIN = /^(?:$|~$|null$|[\s?:,[\]{}#&*!|>'"%@`]|-(?:\s|$)|---|\.\.\.)|[\s:]$|:\s|\s#|\n/i;

/** Where a value goes. */
export interface Spot {
  /** Between brackets or braces. */
  flow: boolean;
  /** The spaces before the key or the dash that leads it. */
  indent: string;
  /** What one more level adds to that. */
  step: string;
}

export type Quote = "'" | '"' | '';

/** A scalar on one line, in the quotes that are asked for unless it needs stronger ones. */
export function printScalar(value: string | number | boolean | null, flow: boolean, quote: Quote = ''): string {
  if (typeof value !== 'string') return String(value);
  if (quote === '"' || value.includes('\n') || UNPRINTABLE.test(value)) {
    const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return JSON.stringify(value).replace(new RegExp(UNPRINTABLE, 'gu'), escape);
  }
  // The loader takes a plain rule with something left open for one that YAML has cut short.
  const isOpen = value.split('(').length > value.split(')').length || value.split('"').length % 2 === 0;
  const isPlain =
    quote === '' && !NOT_PLAIN.test(value) && !looksPasted(value) && !isOpen && !(flow && /[,:[\]{}]/.test(value));
  return isPlain ? value : `'${value.replaceAll("'", "''")}'`;
}

/** A `|` block whose lines have this indent, or `null` if one cannot hold the text. */
export function printLiteral(text: string, indent: string): string | null {
  if (/^\s|^$|\n\s+$/.test(text) || UNPRINTABLE.test(text)) return null;
  const lines = text.replace(/\n$/, '').split('\n');
  return [text.endsWith('\n') ? '|' : '|-', ...lines.map((line) => line && indent + line)].join('\n');
}

/** `key: value`, or a list's item if there is no key. The key is as printed. */
export function printEntry(key: string | null, written: Written, spot: Spot): string {
  const value = shortest(written);
  if (spot.flow) return key === null ? printFlow(value) : `${key}: ${printFlow(value)}`;
  const lead = key === null ? '-' : `${key}:`;
  const inner = { ...spot, indent: spot.indent + (key === null ? '  ' : spot.step) };
  if (!isList(value) && !isMap(value)) {
    const literal = typeof value === 'string' && value.includes('\n') && printLiteral(value, inner.indent);
    return `${lead} ${literal || printScalar(value, false)}`;
  }
  const isEmpty = childrenOf(value).length === 0;
  const line = isEmpty || !needsBlock(value) ? `${lead} ${printFlow(value)}` : null;
  if (line && (isEmpty || spot.indent.length + line.length <= WIDTH)) return line;
  return `${lead}${key === null ? ' ' : `\n${inner.indent}`}${printBlock(value, inner)}`;
}

/** The entries of a list or a map, a line each, from the first one's column. */
export function printBlock(value: Written, spot: Spot): string {
  return childrenOf(value)
    .map(([key, child]) => printEntry(key === null ? null : printScalar(key, false), child, spot))
    .join(`\n${spot.indent}`);
}

function printFlow(written: Written): string {
  const value = shortest(written);
  if (isList(value)) return `[${value.items.map(printFlow).join(', ')}]`;
  if (!isMap(value)) return printScalar(value, true);
  const entries = Array.from(value.entries, ([key, child]) => `${printScalar(key, true)}: ${printFlow(child)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

function needsBlock(value: Written): boolean {
  if (!isList(value) && !isMap(value)) return typeof value === 'string' && value.includes('\n');
  return value.block === true || childrenOf(value).some(([, child]) => needsBlock(shortest(child)));
}

function childrenOf(value: Written): [key: string | null, value: Written][] {
  return isMap(value) ? [...value.entries] : isList(value) ? value.items.map((item) => [null, item]) : [];
}
