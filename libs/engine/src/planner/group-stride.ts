import { FIRST_ERROR, OPERATORS } from '#metadata';
import { IS_FALSE } from '../terms/operations.js';
import { axisOf, constantOf, isPure, type Term } from '../terms/term.js';
import { cannotFail, conjunctsOf } from './conditions.js';
import type { Facts } from './facts.js';
import { searchOf, throughIndex } from './index-scan.js';

/**
 * A scan or a lookup that reads the cubes being solved cannot be worked out for all groups at once. But if its condition
 * opens with a test for the cell's group, it can stride from a member outside that group to the next one inside.
 */
export function strideToGroup(facts: Facts, loop: Term): Term | null {
  const { terms } = facts.graph;
  const { form, args } = loop;
  if ((form.kind !== 'scan' && form.kind !== 'lookup') || !loop.volatile) return null;
  const direction = form.kind === 'lookup' ? constantOf(args[0]) : 0;
  if (typeof direction !== 'number' || direction >= FIRST_ERROR) return null;
  const { variable } = form;
  const [position, { size }] = [terms.member(variable), axisOf(variable)];
  const [relation, end, outside] = direction === 0 ? (['>', 'first', size + 1] as const) : (['<', 'last', 0] as const);
  const beyond = { test: terms.one, key: position, relation, wanted: position };
  for (const test of conjunctsOf(facts, args[form.kind === 'scan' ? 2 : 1])) {
    if (!isPure(test)) return null;
    const search = searchOf(facts, variable, [test], []);
    const toNext = (found: Term): Term => {
      const next = terms.if(found, found, terms.constant(outside));
      const distance = terms.apply(OPERATORS['-'], ...(direction === 0 ? [next, position] : [position, next]));
      return terms.if(terms.apply(IS_FALSE, test), distance, terms.one);
    };
    if (search.equalities.length > 0)
      return throughIndex(facts, loop, { ...search, bounds: [beyond] }, end, toNext, terms.one);
    if (!cannotFail(facts, test)) return null;
  }
  return null;
}
