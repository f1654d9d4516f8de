/**
 * A scan that reads the cubes of a sweep, as a cap on what has been spent so far or a forecast from the last months
 * does, cannot be a block of its own. Its state is carried along the sweep instead, or a short window is written out.
 */
import { childrenOf, type Expression, OPERATORS, REDUCERS, type Scan } from '#metadata';
import { SKIP_NOT_AVAILABLE } from '../terms/operations.js';
import { axisOf, constantOf, isNumeric, isRepeatable, type Term } from '../terms/term.js';
import type { Terms } from '../terms/terms.js';
import { effectsOf } from './effects.js';
import { NotCompilable } from './not-compilable.js';
import type { Sweeping } from './reads.js';
import type { Resolver } from './resolver.js';
import { type TermContext, visiting } from './term-context.js';

const LONGEST_WINDOW = 24;
/** These would make what a member adds depend on the cell that is scanning. */
const OF_THE_CELL = ['atHome', 'inGroup', 'self', 'input', 'random', 'call', 'argument'];

/** A reducer as terms. Each part of its state starts blank, and a blank datum changes nothing. */
interface Fold {
  length: number;
  step(state: readonly Term[], datum: Term): Term[];
  finish(state: readonly Term[]): Term;
}

/** Whether a scan reads a cube of the sweep that is being planned. */
export function readsSweep({ reads, temporaries }: Resolver, node: Scan): boolean {
  return [...effectsOf(node, temporaries).reads].some((cube) => reads.sweeping?.includes(cube));
}

/** The scan over `count` details, or all, up to `last`, which may be -1. */
export function foldScan(resolver: Resolver, node: Scan, context: TermContext, last: Term, count: Term | null): Term {
  const { terms } = resolver;
  const fold = foldOf(terms, node);
  const datumAt = (member: Term): Term => {
    const inner = visiting(context, member);
    const [data = terms.one] = node.data.map((datum) => resolver.resolve(datum, inner));
    const condition = node.condition ? resolver.resolve(node.condition, inner) : terms.one;
    const datum = terms.if(condition, terms.apply(SKIP_NOT_AVAILABLE, data), terms.blank);
    if (!isNumeric(data) || !isRepeatable(datum)) throw new NotCompilable();
    return datum;
  };
  if (effectsOf(node, resolver.temporaries).writes.size > 0) throw new NotCompilable();
  if (!count) {
    if (!isAlikeForAllCells(resolver, node, context)) throw new NotCompilable();
    const step = (before: Term[], variable: Term): Term[] => fold.step(before, datumAt(variable));
    return fold.finish((resolver.reads.sweeping as Sweeping).carry(node, last, fold.length, step));
  }
  const length = constantOf(count);
  if (typeof length !== 'number' || length > LONGEST_WINDOW) throw new NotCompilable();
  const written = resolver.unrolling(length, () => {
    let state = Array<Term>(fold.length).fill(terms.blank);
    for (let back = length - 1; back >= 0; back--) {
      const member = terms.shifted(last, terms.constant(0 - back));
      state = fold.step(state, terms.if(terms.valid(member), datumAt(member), terms.blank));
    }
    return fold.finish(state);
  });
  if (!written) throw new NotCompilable();
  return written;
}

function isAlikeForAllCells({ home, temporaries }: Resolver, node: Scan, context: TermContext): boolean {
  const parts = new Set<Expression>([node]);
  for (const part of parts) for (const child of childrenOf(part)) parts.add(child);
  return (
    effectsOf(node, temporaries).uses.size === 0 &&
    ![...parts].some(({ kind }) => OF_THE_CELL.includes(kind)) &&
    context.dateDimension === home.dateDimension &&
    context.coordinates.size === home.coordinates.size &&
    [...context.coordinates.values()].every((at) => {
      const { index } = axisOf(at).dimension;
      return index === node.dimension || at === home.coordinates.get(index);
    })
  );
}

/** The sums are those of `ExactSum`. */
function foldOf(terms: Terms, { reducer }: Scan): Fold {
  const plus = (a: Term, b: Term): Term => terms.apply(OPERATORS['+'], a, b);
  const minus = (a: Term, b: Term): Term => terms.apply(OPERATORS['-'], a, b);
  const isBlank = (term: Term): Term => terms.apply(OPERATORS.isBlank, term);
  const add = ([high, low]: readonly Term[], datum: Term): Term[] => {
    const sum = plus(high, datum);
    const part = minus(sum, high);
    return [sum, plus(low, plus(minus(high, minus(sum, part)), minus(datum, part)))];
  };
  if (reducer === REDUCERS.sum || reducer === REDUCERS.count)
    return { length: 2, step: add, finish: ([high, low]) => plus(high, low) };
  if (reducer === REDUCERS.average) {
    return {
      length: 3,
      step: (state, datum) => [...add(state, datum), plus(state[2], terms.if(isBlank(datum), terms.zero, terms.one))],
      finish: ([high, low, count]) => terms.apply(OPERATORS['/'], plus(high, low), count),
    };
  }
  if (reducer !== REDUCERS.max && reducer !== REDUCERS.min) throw new NotCompilable();
  const beats = OPERATORS[reducer === REDUCERS.max ? '<' : '>'];
  const better = (best: Term, datum: Term): Term => terms.if(terms.apply(beats, best, datum), datum, best);
  return {
    length: 1,
    step: ([best], datum) => [terms.if(isBlank(datum), best, terms.if(isBlank(best), datum, better(best, datum)))],
    finish: ([best]) => plus(best, terms.zero),
  };
}
