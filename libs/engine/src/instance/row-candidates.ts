import { type BoundCube, FIRST_ERROR, isBlank } from '#metadata';
import type { Block } from '../blocks/block.js';
import type { Graph } from '../blocks/graph.js';
import { aggregateShapes } from '../planner/shapes.js';
import { totalBlock, uniformMethod, validTotals, widened } from '../planner/totals.js';
import { axisOf, constantOf, type Term } from '../terms/term.js';

/** Combinations of members, by column of member indexes. Along a dimension without a column, any member will do. */
export interface Candidates {
  columns: ReadonlyMap<number, Int32Array>;
  count: number;
  /** For the dimensions that are open: whether that is to the details or the aggregates only. */
  parts: ReadonlyMap<number, 'details' | 'aggregates'>;
}

const shapesOf = (graph: Graph, dimensions: readonly number[], aggregates: boolean): Term[][] =>
  aggregates ? aggregateShapes(graph, dimensions) : [graph.variablesOf({ dimensions })];

/** All the cells of a cube that may be neither blank nor 0, at about the cost of what it stores. */
export function filledCells(graph: Graph, cube: BoundCube, aggregates: boolean): Candidates[] {
  const keep = (value: number): boolean =>
    cube.format === 'number' ? value !== 0 : !isBlank(value) || value >= FIRST_ERROR;
  graph.owner = cube;
  const lists = shapesOf(graph, cube.dimensions, aggregates).flatMap((variables) => {
    const shape = narrowed(graph, variables);
    const block = totalBlock(graph, cube, shape, uniformMethod(graph, cube, shape));
    return cellsOf(
      graph,
      block,
      shape.filter(({ form }) => form.kind === 'variable'),
      variables,
      keep,
    );
  });
  graph.owner = null;
  return lists;
}

/** The combinations that have a tuple of an explicit set at or beneath them. */
export function validCells(graph: Graph, set: number, aggregates: boolean): Candidates[] {
  return shapesOf(graph, graph.model.explicitSets[set], aggregates).flatMap((variables) => {
    const { block, variables: axes } = graph.operandOf(validTotals(graph, set, narrowed(graph, variables)));
    return cellsOf(graph, block, axes, variables, (value) => value > 0);
  });
}

/** Where the root is the only aggregate, the same blocks serve as for reads of it. */
function narrowed(graph: Graph, variables: readonly Term[]): Term[] {
  return variables.map((variable) =>
    axisOf(variable).size === 1 ? (widened(graph, graph.terms.fixed(axisOf(variable), 0)) as Term) : variable,
  );
}

/** `axes` has a variable of `shape` for each axis of the block. */
function cellsOf(
  graph: Graph,
  block: Block,
  axes: readonly Term[],
  shape: readonly Term[],
  keep: (value: number) => boolean,
): Candidates[] {
  block.refresh();
  const parts = new Map(
    shape
      .map(axisOf)
      .map(({ dimension, part }) => [dimension.index, part === 'details' ? part : 'aggregates'] as const),
  );
  const { columns, values } = block.cells.list(keep);
  const indexes = axes
    .map(axisOf)
    .map(
      ({ dimension, offset }, axis) =>
        [dimension.index, offset === 0 ? columns[axis] : columns[axis].map((index) => index + offset)] as const,
    );
  const stored = { columns: new Map(indexes), count: values.length, parts };
  const constant = constantOf(block.background);
  if (!block.space.table || (constant !== undefined && !keep(graph.setting.codec.encode(constant)))) return [stored];
  const rest = graph.operandOf(block.background);
  return [
    stored,
    ...cellsOf(
      graph,
      rest.block,
      rest.variables.map((variable) => axes[block.variables.indexOf(variable)]),
      shape,
      keep,
    ),
  ];
}
