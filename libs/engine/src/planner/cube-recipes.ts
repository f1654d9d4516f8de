import type { BoundCube, BoundRule } from '#metadata';
import type { Recipe } from '../blocks/calculation.js';
import type { Graph } from '../blocks/graph.js';
import type { OutputDescription } from '../blocks/producer.js';
import type { Term } from '../terms/term.js';
import { NotCompilable } from './not-compilable.js';
import { Reads } from './reads.js';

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
