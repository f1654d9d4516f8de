import type { Expression } from '#metadata';
import { cellsOver, type Term, unite } from '../terms/term.js';
import { effectsOf, FEW_RESULTS, NO_LABEL, slotsIn } from './effects.js';
import { ImperativeFlow } from './flow.js';
import { lowerMemberLoop } from './lower-loop.js';
import { NotCompilable } from './not-compilable.js';
import type { Resolver } from './resolver.js';
import { sweepLoop } from './sweep-loop.js';

/**
 * A loop that counts no passes, which `write` gives as it is written. In code that is run symbolically, each variable that
 * it changes becomes a term of its own, so a loop that does not vary with the cell runs once. Each of those terms runs
 * the loop, so many are worth having only if the loop is cut short or `isRare`.
 */
export function resolveLoop(resolver: Resolver, node: Expression, isRare: boolean, write: () => Term): Term {
  const { terms, facts, temporaries, flow: outer } = resolver;
  if (outer instanceof ImperativeFlow) return lowerMemberLoop(facts, write());
  const { uses, writes } = effectsOf(node, temporaries);
  const slots = slotsIn(writes);
  const unchanged = slotsIn(uses).filter((slot) => !slots.includes(slot));
  const fixed = new Map(unchanged.map((slot) => [slot, outer.variable(slot)]));
  const inner = (resolver.flow = new ImperativeFlow(terms, resolver.boxedSlots, fixed));
  const assigning = (values: readonly Term[]): Term[] => slots.map((slot, i) => inner.assign(slot, values[i]));
  const giving = (values: readonly Term[], ...statements: Term[]): Term =>
    inner.block(NO_LABEL, [...slots, ...temporaries], () => terms.sequence([...assigning(values), ...statements]));
  const run = (values: readonly Term[], code: Term): Term[] => [
    ...slots.map((slot) => giving(values, code, inner.variable(slot))),
    giving(values, code),
  ];

  const starts = slots.map((slot) => outer.variable(slot));
  // That tells the flow the types of the slots.
  assigning(starts);
  const written = write();
  resolver.flow = outer;
  let results = sweepLoop(facts, written, starts, run);
  if (!results) {
    const loop = lowerMemberLoop(facts, written);
    results = run(starts, loop);
    const { free } = results[slots.length];
    const cells = cellsOver(unite(free, ...[...resolver.home.coordinates.values()].map((at) => at.free)));
    const isCheap = isRare || loop !== written || slots.length * cellsOver(free) <= cells;
    if (slots.length > FEW_RESULTS && !isCheap) throw new NotCompilable();
  }
  for (const [i, slot] of slots.entries()) outer.assign(slot, results[i]);
  return results[slots.length];
}
