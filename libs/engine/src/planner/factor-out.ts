import { isInlined } from '../compiler/operators.js';
import type { Dimension } from '../members/dimension.js';
import { cellsOver, isPure, type Term, walk } from '../terms/term.js';
import type { Facts } from './facts.js';

/** Apart from the variables of blocks, which count from 0, and of loops, which count from 100. */
const KEY_COPY = 99;

/**
 * Gives a block of its own to each costly part of a term that has far fewer values than the term has `cells`, so that
 * a band looked up per grade, or a date worked out per month, is calculated once.
 */
export function factorOut(facts: Facts, term: Term, cells: number): Term {
  const { graph } = facts;
  const costs = new Map<Term, boolean>();
  const isCostly = (part: Term): boolean => {
    const { form } = part;
    if (!costs.has(part)) {
      const itself =
        'variable' in form ||
        form.kind === 'for' ||
        form.kind === 'cell' ||
        form.kind === 'probe' ||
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
      if (!pays && storable) result = byMember(facts, part, cells, result) ?? result;
      done.set(part, result);
    }
    return result;
  };
  return visit(term);
}

/**
 * A loop that knows a variable only by a member that it leads to, such as its parent, is calculated once for each such
 * member. `otherwise` is for where there is none.
 */
function byMember(facts: Facts, loop: Term, cells: number, otherwise: Term): Term | null {
  const { terms, tuning } = facts.graph;
  if (!('variable' in loop.form) && loop.form.kind !== 'block') return null;
  const keys: Term[] = [];
  walk(loop.args, (part) => {
    const isOuter = part.free.length > 0 && part.free.every((variable) => loop.free.includes(variable));
    if (isOuter && typeof part.type === 'object' && part.form.kind !== 'member' && isPure(part)) keys.push(part);
  });
  for (const key of keys) {
    const dimension = key.type as Dimension;
    const axis = terms.axis(dimension.index, facts.partHolding(key, dimension));
    const variable = terms.variable(axis, KEY_COPY);
    const general = terms.substitute(loop, [key], [terms.member(variable)]);
    const values = cellsOver(general.free);
    if (loop.free.includes(variable) || !general.free.includes(variable)) continue;
    if (values === 0 || 2 * values > cells || values > tuning.storeBackgroundUpTo) continue;
    const at = terms.located(axis, key);
    const coordinates = general.free.with(general.free.indexOf(variable), at);
    return terms.if(terms.valid(at), terms.read(facts.graph.blockOf(general, general.free), coordinates), otherwise);
  }
  return null;
}
