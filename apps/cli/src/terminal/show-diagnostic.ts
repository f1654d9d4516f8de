import type { Diagnostic } from '#types';
import { printable, textWidth } from '#folder';

/** A longer line, as in a wide CSV file, is cut down to the part around the caret. */
const LONGEST_EXCERPT = 120;

/** The place and the message, then the line as written, and under it a caret with the suggestion. */
export function showDiagnostic({ file, line, column, severity, message, excerpt, suggestion }: Diagnostic): string {
  const lines = [`${file}:${line}:${column}  ${severity === 'warning' ? 'warning: ' : ''}${message}`];
  if (excerpt?.trim()) {
    const caret = Math.max(0, Math.min(column - 1, excerpt.length));
    const start = excerpt.length > LONGEST_EXCERPT ? Math.max(0, caret - LONGEST_EXCERPT / 2) : 0;
    const end = start + LONGEST_EXCERPT;
    const before = (start > 0 ? '...' : '') + excerpt.slice(start, caret);
    lines.push(before + excerpt.slice(caret, end) + (end < excerpt.length ? '...' : ''));
    lines.push(`${' '.repeat(textWidth(printable(before)))}^${suggestion ? ` ${suggestion}` : ''}`);
  } else if (suggestion) {
    lines.push(`    ${suggestion}`);
  }
  return lines.map((text) => `${printable(text)}\n`).join('');
}
