import { constantOf, operationOf, type Term } from './term.js';

/** These leave a whole number as it is. */
const KEEP_WHOLE = new Set(['asNumber', 'whole', 'floor', 'ceiling']);

/** For a term like `MEMBER(D) - 1`: the variable whose position it follows, and at what distance. */
export function positionOf(term: Term): { variable: Term; offset: number } | null {
  const [first, second] = term.args;
  if (term.form.kind === 'member') return first.form.kind === 'variable' ? { variable: first, offset: 0 } : null;
  const name = operationOf(term) ?? '';
  if (KEEP_WHOLE.has(name)) return positionOf(first);
  const amount = name === '+' || name === '-' ? constantOf(second) : undefined;
  const base = typeof amount === 'number' && amount === (amount | 0) ? positionOf(first) : null;
  return base && { ...base, offset: base.offset + (name === '+' ? 1 : -1) * (amount as number) };
}
