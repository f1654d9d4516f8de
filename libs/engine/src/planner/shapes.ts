import type { Graph } from '../blocks/graph.js';
import type { Term } from '../terms/term.js';

/** Each way to choose details or aggregates along every dimension, as variables. All details come first. */
export function aggregateShapes({ terms, setting }: Graph, dimensions: readonly number[]): Term[][] {
  return dimensions.reduce<Term[][]>(
    (shapes, dimension) => {
      const hasAggregates =
        !setting.dimensions[dimension].rootIsImplied && terms.axis(dimension, 'aggregates').size > 0;
      const parts = hasAggregates ? (['details', 'aggregates'] as const) : (['details'] as const);
      return shapes.flatMap((shape) => parts.map((part) => [...shape, terms.variable(terms.axis(dimension, part))]));
    },
    [[]],
  );
}
