import { type BoundCube, isBlank } from '#metadata';
import type { Block } from '../blocks/block.js';
import type { Graph } from '../blocks/graph.js';
import { aggregateShapes } from '../planner/shapes.js';
import { totalBlock, uniformMethod, validTotals } from '../planner/totals.js';
import { axisOf, constantOf, isMixedZero, type Term } from '../terms/term.js';

/** Combinations of members, by column of member indexes. Along a dimension without a column, any member will do. */
export interface Candidates {
  columns: ReadonlyMap<number, Int32Array>;
  count: number;
  /** For the dimensions that are open: whether that is to the details or the aggregates only. */
  parts: ReadonlyMap<number, 'details' | 'aggregates'>;
}

/** A block, with the variable of a shape that each of its axes stands for. */
export interface Layer {
  block: Block;
  axes: readonly Term[];
}

export type MemberKind = 'details' | 'root' | 'aggregates';

export const isFilled = (cube: BoundCube, value: number): boolean =>
  cube.format === 'number' ? value !== 0 : !isBlank(value);

/** The coordinate of a shape that stands for those members. */
export function coordinateOf({ terms }: Graph, dimension: number, kind: MemberKind): Term {
  const axis = terms.axis(dimension, kind === 'details' ? kind : 'aggregates');
  return kind === 'root' ? terms.fixed(axis, 0) : terms.variable(axis);
}

const shapesOf = (graph: Graph, dimensions: readonly number[], aggregates: boolean): Term[][] =>
  aggregates ? aggregateShapes(graph, dimensions) : [graph.variablesOf({ dimensions })];

/** All the cells of a cube that may be neither blank nor 0, at about the cost of what it stores. */
export function filledCells(graph: Graph, cube: BoundCube, aggregates: boolean): Candidates[] {
  return shapesOf(graph, cube.dimensions, aggregates).flatMap((shape) => filledIn(graph, cube, shape));
}

export function filledIn(graph: Graph, cube: BoundCube, shape: readonly Term[]): Candidates[] {
  return filledLayers(graph, cube, shape).map((layer) => listed(layer, shape, (value) => isFilled(cube, value)));
}

/** The block of a cube's cells of one shape, and then the blocks of its background, unless that is empty. */
export function filledLayers(graph: Graph, cube: BoundCube, given: readonly Term[]): Layer[] {
  graph.owner = cube;
  const shape = narrowed(graph, given);
  const block = totalBlock(graph, cube, shape, uniformMethod(graph, cube, shape));
  const axes = shape.filter(({ form }) => form.kind === 'variable');
  const layers = layersOf(graph, { block, axes }, (value) => isFilled(cube, value));
  graph.owner = null;
  return layers;
}

/** The combinations that have a tuple of an explicit set at or beneath them. */
export function validCells(graph: Graph, set: number, aggregates: boolean): Candidates[] {
  return shapesOf(graph, graph.model.explicitSets[set], aggregates).flatMap((shape) => validIn(graph, set, shape));
}

export function validIn(graph: Graph, set: number, shape: readonly Term[]): Candidates[] {
  const { block, variables: axes } = graph.operandOf(validTotals(graph, set, narrowed(graph, shape)));
  const keep = (value: number): boolean => value > 0;
  return layersOf(graph, { block, axes }, keep).map((layer) => listed(layer, shape, keep));
}

export function partsOf(shape: readonly Term[]): Candidates['parts'] {
  return new Map(
    shape.map(axisOf).map(({ dimension, part }) => [dimension.index, part === 'details' ? part : 'aggregates']),
  );
}

/** Where the root is the only aggregate, the same blocks serve as for reads of it. */
function narrowed({ terms }: Graph, shape: readonly Term[]): Term[] {
  return shape.map((coordinate) => {
    const axis = axisOf(coordinate);
    return axis.size === 1 && axis.part !== 'details' ? terms.fixed(axis, 0) : coordinate;
  });
}

function layersOf(graph: Graph, layer: Layer, keep: (value: number) => boolean): Layer[] {
  const { block, axes } = layer;
  block.refresh();
  const constant = isMixedZero(block.background) ? 0 : constantOf(block.background);
  if (!block.space.table || (constant !== undefined && !keep(graph.setting.codec.encode(constant)))) return [layer];
  const rest = graph.operandOf(block.background);
  const restAxes = rest.variables.map((variable) => axes[block.variables.indexOf(variable)]);
  return [layer, ...layersOf(graph, { block: rest.block, axes: restAxes }, keep)];
}

function listed({ block, axes }: Layer, shape: readonly Term[], keep: (value: number) => boolean): Candidates {
  const { columns, values } = block.cells.list(keep);
  const indexes = axes
    .map(axisOf)
    .map(
      ({ dimension, offset }, axis) =>
        [dimension.index, offset === 0 ? columns[axis] : columns[axis].map((index) => index + offset)] as const,
    );
  return { columns: new Map(indexes), count: values.length, parts: partsOf(shape) };
}
