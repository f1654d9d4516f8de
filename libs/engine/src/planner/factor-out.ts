import { isInlined } from '../compiler/operators.js';
import { cellsOver, isPure, type Term } from '../terms/term.js';
import type { Facts } from './facts.js';

/**
 * Gives a block of its own to each costly part of a term that has far fewer values than the term has `cells`, so that
 * a band looked up per grade, or a date worked out per month, is calculated once.
 */
export function factorOut({ graph }: Facts, term: Term, cells: number): Term {
  const costs = new Map<Term, boolean>();
  const isCostly = (part: Term): boolean => {
    const { form } = part;
    if (!costs.has(part)) {
      const itself =
        'variable' in form ||
        form.kind === 'cell' ||
        (form.kind === 'apply' && !(form.raw && isInlined(form.operation.name)));
      costs.set(part, itself || part.args.some(isCostly));
    }
    return costs.get(part) as boolean;
  };
  const done = new Map<Term, Term>();
  const visit = (part: Term): Term => {
    if (!isCostly(part)) return part;
    let result = done.get(part);
    if (!result) {
      const values = cellsOver(part.free);
      const pays = values > 0 && 4 * values <= cells && values <= graph.tuning.storeBackgroundUpTo;
      const storable = isPure(part) && part.type !== 'any' && part.type !== 'coordinate';
      result =
        pays && storable
          ? graph.terms.read(graph.blockOf(part, part.free, part.free))
          : graph.terms.rebuild(part, part.args.map(visit));
      done.set(part, result);
    }
    return result;
  };
  return visit(term);
}
