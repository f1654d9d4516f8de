/** A bounded FOR that makes about a pass for each member of a dimension becomes a loop over those members. */
import { type Expression, FIRST_ERROR, nodesOf, OPERATORS } from '#metadata';
import type { Axis } from '../terms/axis.js';
import { AS_NUMBER, IS_TRUE, WHOLE } from '../terms/operations.js';
import { axisOf, constantOf, isPure, type Term } from '../terms/term.js';
import { type BoundedFor, NO_LABEL } from './effects.js';
import type { Summary } from './facts.js';
import type { ImperativeFlow } from './flow.js';
import { NotCompilable } from './not-compilable.js';
import { resolveLoop } from './resolve-loop.js';
import type { Resolver } from './resolver.js';
import type { TermContext } from './term-context.js';

/** The planner runs bounded loops in order to learn from them, so it takes none that are longer than a member loop. */
const ALWAYS_SHORT = 64;
const ABOUT = 4;

/** From the steps of each cell's loop. It is rounded up to a power of two, so that few edits change it. */
const MOST_PASSES: Summary<number> = (steps, size) => {
  let most = 1;
  for (let cell = 0; cell < size; cell++)
    if (steps[cell] < FIRST_ERROR) while (most <= Math.abs(steps[cell])) most *= 2;
  return most;
};

/** The dimensions that a loop's body visits by its index, with AT. */
export function dimensionsIndexedBy({ slot, body }: BoundedFor): number[] {
  const usesIndex = (node: Expression): boolean =>
    [...nodesOf(node, false)].some((part) => part.kind === 'variable' && part.slot === slot);
  return [...nodesOf(body, false)].flatMap((node) =>
    node.kind === 'at' && usesIndex(node.member) ? node.dimension : [],
  );
}

export function resolveBoundedFor(resolver: Resolver, node: BoundedFor, context: TermContext): Term {
  const { terms, facts, passes } = resolver;
  const [start, finish] = [node.start, node.finish].map((bound) =>
    terms.apply(WHOLE, resolver.resolve(bound, context)),
  );
  const steps = isPure(start) && isPure(finish) ? facts.table(terms.apply(OPERATORS['-'], finish, start)) : null;
  if (!steps) throw new NotCompilable();
  const most = facts.observe(steps, MOST_PASSES);
  const axes = [...dimensionsIndexedBy(node), ...finish.free.map((variable) => axisOf(variable).dimension.index)].map(
    (dimension) => terms.axis(dimension),
  );
  if (most > ALWAYS_SHORT && axes.every(({ size }) => most > ABOUT * size)) throw new NotCompilable();
  passes.set(node, Math.max(most, passes.get(node) ?? 0));

  const asWritten = (isRare: boolean): Term =>
    resolveLoop(resolver, node, isRare, () => {
      const { label, slot, body } = node;
      return resolver.flow.block(NO_LABEL, [slot], () =>
        resolver.loop({ kind: 'for', label, slot, counted: false }, start, finish, resolver.resolve(body, context)),
      );
    });
  const first = constantOf(start);
  const least = Math.max(1, facts.graph.tuning.indexCost);
  const axis = axes.find(({ size }) => size >= least && most <= ABOUT * size && size <= ABOUT * most);
  if (!axis || typeof first !== 'number' || Math.abs(first) > ABOUT * axis.size) return asWritten(false);
  const { fits, write } = overMembers(resolver, node, context, axis, first, finish);
  const either = (): Term =>
    resolver.branch(
      facts.settle(fits),
      () => resolveLoop(resolver, node, false, write),
      () => asWritten(true),
    );
  return resolver.unrolling(2, either) ?? asWritten(false);
}

/** The first pass is at one end of the axis. That `fits` the cells whose loops go its way, and stay on it. */
function overMembers(
  resolver: Resolver,
  { label, slot, body }: BoundedFor,
  context: TermContext,
  axis: Axis,
  start: number,
  finish: Term,
): { fits: Term; write(): Term } {
  const { terms } = resolver;
  const isDown = start > 1 && 2 * start > axis.size;
  const offset = start - (isDown ? axis.size : 1);
  const [onward, backward] = isDown ? [OPERATORS['>='], OPERATORS['<=']] : [OPERATORS['<='], OPERATORS['>=']];
  const end = terms.constant(offset + (isDown ? 1 : axis.size));
  const fits = terms.if(
    terms.apply(backward, finish, terms.constant(start)),
    terms.apply(onward, finish, end),
    terms.zero,
  );
  const write = (): Term => {
    const flow = resolver.flow as ImperativeFlow;
    const variable = resolver.reads.newVariable(axis);
    const index = terms.plus(terms.apply(AS_NUMBER, terms.member(variable)), offset);
    flow.fixed.set(slot, index);
    const pass = resolver.resolve(body, context);
    flow.fixed.delete(slot);
    const guarded = finish === end ? pass : terms.if(terms.apply(onward, index, finish), pass, terms.zero);
    return resolver.loop({ kind: 'forMembers', label, variable }, isDown ? terms.one : terms.zero, guarded);
  };
  return { fits: terms.apply(IS_TRUE, fits), write };
}
