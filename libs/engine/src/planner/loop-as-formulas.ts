import type { Statement } from '#metadata';
import type { Term } from '../terms/term.js';
import { effectsOf, NO_LABEL, slotsIn } from './effects.js';
import { ImperativeFlow } from './flow.js';
import { lowerMemberLoop, sweepLoop } from './lower-loop.js';
import { memberLoop, resolveStatement } from './resolve-statement.js';
import type { Resolver } from './resolver.js';
import type { TermContext } from './term-context.js';

/**
 * A loop in code that is run symbolically. Each variable that it changes becomes a term of its own, so a loop that does
 * not vary with the cell runs once.
 */
export function loopAsFormulas(
  resolver: Resolver,
  node: Statement & { kind: 'forMembers' | 'forChildren' },
  context: TermContext,
): Term {
  const { terms, facts, temporaries, flow: outer } = resolver;
  const { uses, writes } = effectsOf(node, temporaries);
  const slots = slotsIn(writes);
  const unchanged = slotsIn(uses).filter((slot) => !slots.includes(slot));
  const fixed = new Map(unchanged.map((slot) => [slot, outer.variable(slot)]));
  const inner = (resolver.flow = new ImperativeFlow(terms, resolver.boxedSlots, fixed));
  const assigning = (values: readonly Term[]): Term[] => slots.map((slot, i) => inner.assign(slot, values[i]));
  const giving = (values: readonly Term[], ...statements: Term[]): Term =>
    inner.block(NO_LABEL, [...slots, ...temporaries], () => terms.sequence([...assigning(values), ...statements]));
  const after = (values: readonly Term[], code: Term): Term[] =>
    slots.map((slot) => giving(values, code, inner.variable(slot)));

  const starts = slots.map((slot) => outer.variable(slot));
  // That tells the flow the types of the slots.
  assigning(starts);
  const written =
    node.kind === 'forMembers' ? memberLoop(resolver, node, context) : resolveStatement(resolver, node, context);
  resolver.flow = outer;
  const swept = sweepLoop(facts, written, starts, after);
  const loop = swept ? terms.zero : lowerMemberLoop(facts, written);
  (swept ?? after(starts, loop)).forEach((value, i) => outer.assign(slots[i], value));
  return swept ? loop : giving(starts, loop);
}
