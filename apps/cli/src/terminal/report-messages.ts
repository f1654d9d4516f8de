import type { Instance } from '#engine';
import { printable } from '#folder';
import { showDiagnostic } from './show-diagnostic.js';

const BRIEF_COUNT = 10;

/**
 * Prints the warnings of the model and the messages of the instance, and counts them. `brief` stops after a few of each
 * kind, since one wrong tree can make an orphan of every member.
 */
export function reportMessages(instance: Instance, extent: 'brief' | 'all'): { errors: number; warnings: number } {
  const lines = instance.model.warnings.map(showDiagnostic);
  const counts = { errors: 0, warnings: lines.length };
  const seen = new Map<string, number>();
  const most = extent === 'brief' ? BRIEF_COUNT : Infinity;
  for (const { code, severity, text } of instance.messages) {
    // These are the model's warnings again, without the line and the caret.
    if (code === 'MODEL_WARNING') continue;
    const count = (seen.get(code) ?? 0) + 1;
    seen.set(code, count);
    counts[severity === 'error' ? 'errors' : 'warnings']++;
    if (count <= most) lines.push(`${severity}: ${printable(text)} [${code}]\n`);
  }
  for (const [code, count] of seen) {
    if (count > most) lines.push(`... and ${count - most} more ${code}; cubewright validate lists them all\n`);
  }
  if (lines.length > 0) process.stderr.write(lines.join(''));
  return counts;
}

export function warn(text: string): void {
  process.stderr.write(`warning: ${printable(text)}\n`);
}
