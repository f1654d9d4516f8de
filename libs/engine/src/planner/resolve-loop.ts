import type { Expression } from '#metadata';
import { cellsOver, type Term, unite } from '../terms/term.js';
import { effectsOf, FEW_RESULTS, NO_LABEL, slotsIn } from './effects.js';
import { ImperativeFlow } from './flow.js';
import { lowerMemberLoop } from './lower-loop.js';
import { NotCompilable } from './not-compilable.js';
import type { Resolver } from './resolver.js';
import { splitLoop } from './split-loop.js';
import { sweepLoop } from './sweep-loop.js';

/**
 * A loop that counts no passes, which `write` gives as it is written. In code that is run symbolically, each variable that
 * it changes becomes a term of its own, so a loop that does not vary with the cell runs once. Each of those terms runs
 * the loop, so many are worth having only if the loop is cut short or `isRare`.
 */
export function resolveLoop(resolver: Resolver, node: Expression, isRare: boolean, write: () => Term): Term {
  const { terms, facts, temporaries, flow: outer } = resolver;
  if (outer instanceof ImperativeFlow)
    return terms.sequence(splitLoop(terms, write()).map((loop) => lowerMemberLoop(facts, loop)));
  const { uses, writes } = effectsOf(node, temporaries);
  const changed = slotsIn(writes);
  const unchanged = slotsIn(uses).filter((slot) => !changed.includes(slot));
  const fixed = new Map(unchanged.map((slot) => [slot, outer.variable(slot)]));
  const inner = (resolver.flow = new ImperativeFlow(terms, resolver.boxedSlots, fixed));
  // That tells the flow the types of the slots.
  for (const slot of changed) inner.assign(slot, outer.variable(slot));
  const loops = splitLoop(terms, write());
  resolver.flow = outer;
  const values = loops.map((loop) => {
    const slots = changed.filter((slot) => loop.open.includes(`slot ${slot}`));
    const results = resultsOf(resolver, inner, loop, slots, isRare);
    for (const [i, slot] of slots.entries()) outer.assign(slot, results[i]);
    return results[slots.length];
  });
  return values[0];
}

/** The values of the slots after a loop that was written in the flow `inner`, and then its own. */
function resultsOf(
  resolver: Resolver,
  inner: ImperativeFlow,
  written: Term,
  slots: readonly number[],
  isRare: boolean,
): Term[] {
  const { terms, facts, temporaries } = resolver;
  const giving = (values: readonly Term[], ...statements: Term[]): Term =>
    inner.block(NO_LABEL, [...slots, ...temporaries], () =>
      terms.sequence([...slots.map((slot, i) => inner.assign(slot, values[i])), ...statements]),
    );
  const run = (values: readonly Term[], code: Term): Term[] => [
    ...slots.map((slot) => giving(values, code, inner.variable(slot))),
    giving(values, code),
  ];
  const starts = slots.map((slot) => resolver.flow.variable(slot));
  const swept = sweepLoop(facts, written, starts, run);
  if (swept) return swept;
  const loop = lowerMemberLoop(facts, written);
  const results = run(starts, loop);
  const { free } = results[slots.length];
  const cells = cellsOver(unite(free, ...[...resolver.home.coordinates.values()].map((at) => at.free)));
  const isCheap = isRare || loop !== written || slots.length * cellsOver(free) <= cells;
  if (slots.length > FEW_RESULTS && !isCheap) throw new NotCompilable();
  return results;
}
