import { isRepeatable, type Term, walk } from '../terms/term.js';

const COMPUTED = new Set(['apply', 'if', 'scan', 'lookup', 'block', 'probe']);

/**
 * For a term, the computed parts that several of its arguments have in common, innermost first. They are evaluated
 * ahead of it. Else each branch would have its own copy, and a chain of such branches would grow exponentially.
 */
export function sharedParts(roots: readonly Term[]): (term: Term) => Term[] {
  const uses = new Map<Term, number>();
  walk(roots, ({ args }) => args.forEach((arg) => uses.set(arg, (uses.get(arg) ?? 0) + 1)));
  const below = new Map<Term, ReadonlySet<Term>>();
  const sharedIn = (term: Term): ReadonlySet<Term> => {
    let parts = below.get(term);
    if (!parts) {
      const itself = (uses.get(term) ?? 0) > 1 && COMPUTED.has(term.form.kind) && isRepeatable(term) ? [term] : [];
      below.set(term, (parts = new Set([...itself, ...term.args.flatMap((arg) => [...sharedIn(arg)])])));
    }
    return parts;
  };
  return ({ args }) => {
    const seen = new Set<Term>();
    const again =
      args.length < 2
        ? []
        : args.flatMap((arg) => [...sharedIn(arg)].filter((part) => seen.size === seen.add(part).size));
    return [...new Set(again)].sort((a, b) => a.id - b.id);
  };
}
