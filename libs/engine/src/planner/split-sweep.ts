import { cellsOver, isInlinable, type Term, unite, walk } from '../terms/term.js';
import type { Facts } from './facts.js';
import type { LayoutRequest } from './layout.js';
import type { Sparsity, Split } from './sparsity.js';

/**
 * The splits of the terms of a layout. In a sweep, a large rest like `PREVSELF(MONTHS) * (1 + RATE * RISK)` often stays 0
 * from start to end. That is shown by induction: a guess for each output's rest holds if the terms give it back.
 */
export function splitAll(facts: Facts, sparsity: Sparsity, { terms: rules, dense, eager }: LayoutRequest): Split[] {
  const { terms, tuning } = facts.graph;
  const splits = rules.map((rule) => sparsity.splitRule(rule, eager));
  const reads: Term[] = [];
  if (dense.length === 1) walk(rules, (part) => part.form.kind === 'recur' && reads.push(part));
  if (reads.length === 0 || cellsOver(unite(...splits.map(({ rest }) => rest.free))) <= tuning.observeUpTo)
    return splits;

  let guesses = rules.map(() => terms.blank);
  const guessed = ({ form, args: [at = dense[0]] }: Term): Term =>
    form.kind === 'recur'
      ? terms.if(terms.valid(at), terms.substitute(guesses[form.output], dense, [at]), terms.blank)
      : terms.blank;
  for (let round = 0; round < rules.length + 3; round++) {
    const tried = rules.map((rule) => sparsity.splitRule(terms.substitute(rule, reads, reads.map(guessed)), true));
    if (tried.every(({ rest }, i) => rest === guesses[i])) return tried;
    guesses = tried.map(({ rest }) => rest);
    if (!guesses.every(isInlinable)) break;
  }
  return splits;
}
