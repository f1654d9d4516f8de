import { type BoundCube, type BoundRule, stronglyConnected } from '#metadata';
import type { Recipe, Sweep } from '../blocks/calculation.js';
import type { Graph } from '../blocks/graph.js';
import type { OutputDescription } from '../blocks/producer.js';
import { lagOf } from '../blocks/propagation.js';
import type { Term } from '../terms/term.js';
import { Facts } from './facts.js';
import { type Cycle, Reads } from './reads.js';
import { NotCompilable } from './not-compilable.js';

export const describeCube = ({ setting }: Graph, cube: BoundCube): OutputDescription => ({
  name: cube.name,
  type: setting.typeOf(cube),
  cube,
});

/** A cube's formula as a term, which calls the interpreter if nothing better can be done. */
export function formulaTerm(reads: Reads, cube: BoundCube): Term {
  const { graph } = reads;
  const variables = graph.variablesOf(cube);
  try {
    return reads.cell(cube, cube.rule as BoundRule, variables);
  } catch (thrown) {
    if (!(thrown instanceof NotCompilable)) throw thrown;
    const interpreted = graph.terms.make(
      { kind: 'interpret', cube, reason: thrown.message },
      variables,
      graph.setting.typeOf(cube),
    );
    return graph.terms.if(reads.validity(cube, variables), interpreted, graph.terms.blank);
  }
}

/** For a cube that does not need itself. */
export function plainRecipe(graph: Graph, cube: BoundCube): Recipe {
  return {
    variables: graph.variablesOf(cube),
    outputs: [describeCube(graph, cube)],
    resolve: (facts) => [formulaTerm(new Reads(facts), cube)],
  };
}

/**
 * For cubes that need each other, if one pass along a dimension settles them: they have the same dimensions, and read
 * each other in the same cell without a cycle, or a fixed number of members back (or all ahead) along that dimension.
 */
export function sweepRecipe(graph: Graph, group: readonly BoundCube[]): Recipe | null {
  if (group.some(({ dimensions }) => dimensions.join() !== group[0].dimensions.join())) return null;
  const variables = graph.variablesOf(group[0]);
  const needs = new Map(group.map((cube) => [cube, new Set<number>()]));
  let sweep: Sweep | undefined;

  const resolve = (facts: Facts, cubes: readonly BoundCube[]): Term[] => {
    let reader: BoundCube;
    const read: Cycle['read'] = (cube, coordinates, atDetails) => {
      if (!(atDetails ? group.includes(cube) : graph.setting.dependencies.totalsWaitOn(cube.index, group[0].index)))
        return null;
      const shifts = coordinates.map((coordinate) => (atDetails && coordinate ? lagOf(coordinate) : null));
      if (shifts.some((shift, axis) => shift?.variable !== variables[axis])) throw new NotCompilable();
      const moved = shifts.flatMap((shift, axis) => (shift?.lag ? { ...shift, axis } : []));
      if (moved.length === 0) needs.get(reader)?.add(group.indexOf(cube));
      else sweep ??= { variable: moved[0].variable, direction: moved[0].lag < 0 ? 1 : -1 };
      if (moved.some(({ variable, lag }) => variable !== sweep?.variable || lag * sweep.direction > 0))
        throw new NotCompilable();
      const along = moved.length > 0 ? [coordinates[moved[0].axis] as Term] : sweep ? [sweep.variable] : [];
      return graph.terms.make(
        { kind: 'recur', output: cubes.indexOf(cube), lag: moved[0]?.lag ?? 0 },
        along,
        graph.setting.typeOf(cube),
      );
    };
    const reads = new Reads(facts, { read, hasEffect: () => false });
    return cubes.map((cube) => reads.cell((reader = cube), cube.rule as BoundRule, variables));
  };

  try {
    resolve(new Facts(graph), group);
  } catch (thrown) {
    if (thrown instanceof NotCompilable) return null;
    throw thrown;
  }
  const order = stronglyConnected(group.length, (at) => needs.get(group[at]) ?? []);
  if (!sweep || order.some(([at, ...others]) => others.length > 0 || needs.get(group[at])?.has(at))) return null;
  const cubes = order.map(([at]) => group[at]);
  return {
    variables,
    sweep,
    outputs: cubes.map((cube) => describeCube(graph, cube)),
    resolve: (facts) => resolve(facts, cubes),
  };
}
