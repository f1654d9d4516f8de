/**
 * Totals as blocks. A sum of details is a block that folds the block below it; any other method is a term over the
 * remaining variables, and so is compiled, sparse and kept up to date like a formula. What no block can hold is left
 * to an evaluator, cell by cell.
 */
import { BAD_VALUE, type BoundCube, type Operation, type Value } from '#metadata';
import type { Block } from '../blocks/block.js';
import { Calculation } from '../blocks/calculation.js';
import type { Graph } from '../blocks/graph.js';
import { sumBlock } from '../blocks/sum-block.js';
import type { Fold } from '../blocks/sum-plan.js';
import { BALANCES } from '../interpreter/balances.js';
import { Tally } from '../interpreter/tally.js';
import type { Addends, Method } from '../model/aggregation.js';
import { isNumeric, isPure, type Term, walk } from '../terms/term.js';
import { Facts } from './facts.js';
import { Reads } from './reads.js';
import { NotCompilable } from './not-compilable.js';
import {
  addsDetailsAlong,
  commonMethod,
  type Coordinates,
  isAggregate,
  isVariable,
  shapeBelow,
  shapeOf,
  widened,
} from './total-shapes.js';

const TOTAL = { kind: 'total', skipsNotAvailable: false } as const;
const MOST_CHILDREN = 256;
const DEEPEST_PROOF = 100;

/** A read of a cube at coordinates that are not all details. Each is a detail, an aggregate or unbound throughout. */
export function readTotal(graph: Graph, cube: BoundCube, coordinates: Coordinates): Term {
  const { terms } = graph;
  const method = uniformMethod(graph, cube, coordinates);
  if (!method) return cellTerm(graph, cube, coordinates);
  const direct = directTerm(graph, cube, coordinates, method);
  if (direct) return direct;
  const shape = shapeOf(graph, cube, coordinates, method);
  return terms.read(
    totalBlock(graph, cube, shape, method),
    coordinates.filter((_, axis) => isVariable(shape[axis])) as Term[],
  );
}

/** How all the cells at these coordinates are computed, or `null` if they have to be taken one at a time. */
export function uniformMethod(graph: Graph, cube: BoundCube, coordinates: Coordinates): Method | null {
  const method = commonMethod(graph, cube, coordinates);
  if (!method || cube.aggregate === 'none' || method.kind === 'detail' || method.kind === 'noTotal') return method;
  return fitsBlock(graph, cube, shapeOf(graph, cube, coordinates, method), method) ? method : null;
}

/**
 * Whether the totals can be a block: they keep no state, and can be shown not to need themselves. The proof is a trial
 * that takes nothing for granted about the data. In it, totals that are still being tried count as unfit.
 */
function fitsBlock(graph: Graph, cube: BoundCube, shape: Coordinates, method: Method): boolean {
  if (method.kind === 'sum' && method.ofDetails)
    return uniformMethod(graph, cube, shapeBelow(graph, cube, shape, method)) !== null;
  if (method.kind === 'sum' && method.addends[0].members.length > MOST_CHILDREN) return false;
  const trials = graph.remember('trials of totals', () => ({ verdicts: new Map<string, boolean>(), depth: 0 }));
  const key = keyOf(cube, shape);
  const verdict = trials.verdicts.get(key);
  if (verdict !== undefined || trials.depth >= DEEPEST_PROOF) return verdict ?? false;
  trials.verdicts.set(key, false);
  trials.depth++;
  try {
    const reads = new Reads(new Facts(graph, false));
    const term = methodTerm(reads, cube, shape, method);
    const { evaluated } = reads;
    walk([term], ({ form }) => form.kind === 'cell' && evaluated.add(form.cube));
    const mayLoop = graph.setting.dependencies.totalsLoop(cube.index) ? evaluated.size > 0 : evaluated.has(cube);
    const fits = isPure(term) && !mayLoop;
    trials.verdicts.set(key, fits);
    return fits;
  } finally {
    trials.depth--;
  }
}

const keyOf = (cube: BoundCube, shape: Coordinates): string =>
  `${cube.index} ${shape.map((coordinate) => coordinate?.id).join()}`;

/** The block of a cube's cells over the variables in `shape`, whose other coordinates are fixed or unbound. */
export function totalBlock(graph: Graph, cube: BoundCube, shape: Coordinates, method: Method | null): Block {
  const variables = shape.filter(isVariable);
  if (method?.kind === 'detail' && variables.length === shape.length) return graph.details(cube);
  if (method?.kind === 'sum' && method.ofDetails) {
    const below = shapeBelow(graph, cube, shape, method);
    const folds = shape.flatMap((coordinate, axis): Fold | [] => {
      if (!addsDetailsAlong(method, axis)) return isVariable(coordinate) ? { kind: 'keep', weighting: 'all' } : [];
      return { kind: isVariable(coordinate) ? 'roll' : 'collapse', weighting: coordinate ? 'signed' : 'all' };
    });
    const source = totalBlock(graph, cube, below, uniformMethod(graph, cube, below));
    return sumBlock(graph, source, { folds, groups: [], extreme: 0 }, TOTAL);
  }
  return graph.remember(`totals ${method?.kind} ${keyOf(cube, shape)}`, () => {
    const outputs = [{ name: cube.name, type: graph.setting.typeOf(cube) }];
    const resolve = (facts: Facts): Term[] => [
      method ? methodTerm(new Reads(facts), cube, shape, method) : cellTerm(graph, cube, shape),
    ];
    return new Calculation(graph, { variables, outputs, resolve }).outputs[0];
  });
}

/** True where an explicit set has a tuple at or beneath the coordinates. */
export function validTotals(graph: Graph, set: number, coordinates: readonly Term[]): Term {
  const block = graph.set(set);
  if (!coordinates.some(isAggregate)) return graph.terms.read(block, coordinates);
  const shape = coordinates.map((coordinate) => widened(graph, coordinate));
  const folds = shape.map((coordinate): Fold => ({
    kind: !isAggregate(coordinate) ? 'keep' : isVariable(coordinate) ? 'roll' : 'collapse',
    weighting: 'beneath',
  }));
  const counts = sumBlock(graph, block, { folds, groups: [], extreme: 0 }, TOTAL);
  return graph.terms.read(
    counts,
    coordinates.filter((_, axis) => isVariable(shape[axis])),
  );
}

/** A cell that an evaluator computes when it is read. */
export function cellTerm(
  { terms, setting }: Graph,
  cube: BoundCube,
  coordinates: Coordinates,
  live: boolean = false,
): Term {
  const args = coordinates.map((coordinate, axis) => coordinate ?? terms.fixed(terms.axis(cube.dimensions[axis]), -1));
  return terms.make({ kind: 'cell', cube, live }, args, setting.typeOf(cube));
}

/** For the methods that need no calculation. */
function directTerm(graph: Graph, cube: BoundCube, coordinates: Coordinates, method: Method): Term | null {
  const { terms } = graph;
  if (method.kind === 'noTotal') return terms.constant(BAD_VALUE);
  if (method.kind === 'empty') return terms.blank;
  return method.kind === 'held' ? terms.read(graph.heldTotals(cube), amongMembers(graph, cube, coordinates)) : null;
}

const amongMembers = ({ terms }: Graph, cube: BoundCube, coordinates: Coordinates): Term[] =>
  cube.dimensions.map((dimension, axis) =>
    terms.located(terms.axis(dimension, 'members'), terms.member(coordinates[axis] as Term)),
  );

/** A total by its rule, but where it was solved in a circular system. */
function unlessSolved(graph: Graph, cube: BoundCube, shape: Coordinates, byRule: Term): Term {
  const { terms } = graph;
  const solved = graph.solvedTotals(cube);
  if (!solved) return byRule;
  const at = amongMembers(graph, cube, shape);
  return terms.if(terms.read(solved.marks, at), terms.read(solved.values, at), byRule);
}

function methodTerm(reads: Reads, cube: BoundCube, shape: Coordinates, method: Method): Term {
  const { graph } = reads;
  const { terms } = graph;
  if (method.kind === 'balance') {
    const variable = reads.newVariable(terms.axis(cube.dimensions[method.axis]));
    const data = reads.read(cube, shape.with(method.axis, variable));
    const form = { kind: 'scan', variable, reducer: BALANCES[method.balance], parameterCount: 0, under: true } as const;
    const args = [terms.member(shape[method.axis] as Term), terms.zero, terms.one, data];
    return reads.stored(cube, terms.make(form, args, isNumeric(data) ? 'number' : 'any'));
  }
  if (method.kind === 'sum') {
    const [children] = method.addends;
    const cells = [...children.members].map((child) =>
      reads.read(cube, shape.with(method.axis, terms.fixedAt(cube.dimensions[method.axis], child))),
    );
    return terms.apply(
      graph.remember(`sum of children ${children.signs?.join()}`, () => sumOf(children)),
      ...cells,
    );
  }
  if (method.kind !== 'override' && method.kind !== 'rule')
    return directTerm(graph, cube, shape, method) ?? reads.read(cube, shape);
  try {
    return method.rule ? unlessSolved(graph, cube, shape, reads.cell(cube, method.rule, shape as Term[])) : terms.blank;
  } catch (thrown) {
    if (thrown instanceof NotCompilable) return cellTerm(graph, cube, shape);
    throw thrown;
  }
}

function sumOf({ signs }: Addends): Operation {
  const tally = new Tally();
  const apply = (...cells: Value[]): number => {
    tally.clear();
    for (let i = 0; i < cells.length; i++) tally.include(cells[i] as number, signs ? signs[i] : 1);
    return tally.value;
  };
  return { name: 'total', result: 'number', apply, onNumbers: apply };
}
