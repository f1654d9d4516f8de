import { BAD_VALUE, type BoundCube } from '#metadata';
import type { Block } from '../blocks/block.js';
import { Calculation } from '../blocks/calculation.js';
import type { Graph } from '../blocks/graph.js';
import { sumBlock } from '../blocks/sum-block.js';
import type { Fold } from '../blocks/sum-plan.js';
import { BALANCES } from '../interpreter/balances.js';
import { UNBOUND } from '../interpreter/context.js';
import type { Method } from '../model/aggregation.js';
import { axisOf, isNumeric, type Term } from '../terms/term.js';
import { type Coordinates, Reads } from './reads.js';
import { NotCompilable } from './resolver.js';

const TOTAL = { kind: 'total', skipsNotAvailable: false } as const;
const ONLY_INTERPRETED = ['input', 'self', 'random', 'call', 'isInput'] as const;

const isVariable = (coordinate: Term | null): coordinate is Term => coordinate?.form.kind === 'variable';
const isAggregate = (coordinate: Term | null): coordinate is Term =>
  coordinate !== null && axisOf(coordinate).part === 'aggregates';

/** A read of a cube at coordinates that are not all details. Each is a detail, an aggregate or unbound throughout. */
export function readTotal(graph: Graph, cube: BoundCube, coordinates: Coordinates): Term {
  const { terms } = graph;
  if (cube.dimensions.some((dimension, axis) => !isAggregate(coordinates[axis]) && terms.axis(dimension).size === 0)) {
    return cube.format !== 'number' && coordinates.includes(null) ? terms.constant(BAD_VALUE) : terms.blank;
  }
  const method = uniformMethod(graph, cube, coordinates);
  if (!method) return cellTerm(graph, cube, coordinates);
  const direct = directTerm(graph, cube, coordinates, method);
  if (direct) return direct;
  const shape = coordinates.map((coordinate) => widened(graph, coordinate));
  return terms.read(
    totalBlock(graph, cube, shape, method),
    coordinates.filter((_, axis) => isVariable(shape[axis])) as Term[],
  );
}

/** The variable that a coordinate is one value of. The root stays as it is: it is often the only aggregate wanted. */
export function widened({ terms }: Graph, coordinate: Term | null): Term | null {
  if (
    coordinate === null ||
    (isAggregate(coordinate) && coordinate.form.kind === 'fixed' && coordinate.form.index === 0)
  )
    return coordinate;
  return terms.variable(axisOf(coordinate));
}

/**
 * How all the cells at these coordinates are computed, or `null` if they have to be taken one at a time: because
 * member overrides tell them apart, or because an override may lead back to the same totals.
 */
export function uniformMethod({ setting }: Graph, cube: BoundCube, coordinates: Coordinates): Method | null {
  const { aggregation, dependencies } = setting;
  const address = Int32Array.from(coordinates, (coordinate) => {
    return coordinate
      ? axisOf(coordinate).offset + (coordinate.form.kind === 'fixed' ? Math.max(0, coordinate.form.index) : 0)
      : UNBOUND;
  });
  const method = aggregation.methodAt(cube, address);
  if (cube.aggregate === 'none' || method.kind === 'detail' || method.kind === 'noTotal') return method;
  const aggregates = coordinates.flatMap((coordinate, axis) => (isAggregate(coordinate) ? axis : []));
  if (
    method.kind === 'sum' &&
    method.ofDetails &&
    aggregates.every((axis) => method.addends.some((addends) => addends.axis === axis))
  )
    return method;
  const { kinds } = dependencies.overrides[cube.index];
  const isIrregular = dependencies.totalsLoop(cube.index) || ONLY_INTERPRETED.some((kind) => kinds.has(kind));
  return isIrregular || aggregates.some((axis) => aggregation.hasMemberOverrides(cube.dimensions[axis]))
    ? null
    : method;
}

/** The block of a cube's cells over the variables in `shape`, whose other coordinates are fixed or unbound. */
export function totalBlock(graph: Graph, cube: BoundCube, shape: Coordinates, method: Method | null): Block {
  const variables = shape.filter(isVariable);
  if (method?.kind === 'detail' && variables.length === shape.length) return graph.details(cube);
  if (method?.kind === 'sum') {
    const isAdded = (axis: number): boolean => method.addends.some((addends) => addends.axis === axis);
    const below = shape.map((coordinate, axis) =>
      isAdded(axis) ? graph.terms.variable(graph.terms.axis(cube.dimensions[axis])) : coordinate,
    );
    const folds = shape.flatMap((coordinate, axis): Fold | [] => {
      if (!isAdded(axis)) return isVariable(coordinate) ? { kind: 'keep', weighting: 'all' } : [];
      return { kind: isVariable(coordinate) ? 'roll' : 'collapse', weighting: coordinate ? 'signed' : 'all' };
    });
    const isEmpty = below.some((coordinate) => coordinate && axisOf(coordinate).size === 0);
    const source = isEmpty
      ? graph.blockOf(graph.terms.blank, below.filter(isVariable))
      : totalBlock(graph, cube, below, uniformMethod(graph, cube, below));
    return sumBlock(graph, source, { folds, groups: [], extreme: 0 }, TOTAL);
  }
  return graph.remember(
    `totals ${cube.index} ${method?.kind} ${shape.map((coordinate) => coordinate?.id).join()}`,
    () => {
      const outputs = [{ name: cube.name, type: graph.setting.typeOf(cube) }];
      const resolve = (reads: Reads): Term[] => [
        method ? methodTerm(reads, cube, shape, method) : cellTerm(graph, cube, shape),
      ];
      return new Calculation(graph, { variables, outputs, resolve: (facts) => resolve(new Reads(facts)) }).outputs[0];
    },
  );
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
  if (method.kind !== 'held') return null;
  const amongMembers = cube.dimensions.map((dimension, axis) =>
    terms.located(terms.axis(dimension, 'members'), terms.member(coordinates[axis] as Term)),
  );
  return terms.read(graph.heldTotals(cube), amongMembers);
}

function methodTerm(reads: Reads, cube: BoundCube, shape: Coordinates, method: Method): Term {
  const { graph } = reads;
  const { terms } = graph;
  if (method.kind === 'balance') {
    const variable = reads.newVariable(terms.axis(cube.dimensions[method.axis]));
    const data = reads.read(cube, shape.with(method.axis, variable));
    const form = { kind: 'scan', variable, reducer: BALANCES[method.balance], parameterCount: 0, under: true } as const;
    return reads.stored(
      cube,
      terms.make(
        form,
        [terms.member(shape[method.axis] as Term), terms.zero, terms.one, data],
        isNumeric(data) ? 'number' : 'any',
      ),
    );
  }
  if (method.kind !== 'override' && method.kind !== 'rule')
    return directTerm(graph, cube, shape, method) ?? reads.read(cube, shape);
  try {
    return method.rule ? reads.cell(cube, method.rule, shape as Term[]) : terms.blank;
  } catch (thrown) {
    if (thrown instanceof NotCompilable) return cellTerm(graph, cube, shape);
    throw thrown;
  }
}
