import type { BoundCube } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import { UNBOUND } from '../interpreter/context.js';
import type { Method } from '../model/aggregation.js';
import { axisOf, type Term } from '../terms/term.js';

/** Coordinates along a cube's dimensions; `null` for one that is unbound. */
export type Coordinates = readonly (Term | null)[];

const MOST_APART = 1000;

export const isVariable = (coordinate: Term | null): coordinate is Term => coordinate?.form.kind === 'variable';

export const isAggregate = (coordinate: Term | null): coordinate is Term =>
  coordinate !== null && axisOf(coordinate).part === 'aggregates';

/** The variable that a coordinate is one value of. The root stays as it is: it is often the only aggregate wanted. */
export function widened({ terms }: Graph, coordinate: Term | null): Term | null {
  const isRoot = isAggregate(coordinate) && coordinate.form.kind === 'fixed' && coordinate.form.index === 0;
  return coordinate === null || isRoot ? coordinate : terms.variable(axisOf(coordinate));
}

/** Whether the method is a sum that runs along that axis right down to the details. */
export const addsDetailsAlong = (method: Method, axis: number): boolean =>
  method.kind === 'sum' && method.ofDetails && method.addends.some((addends) => addends.axis === axis);

/**
 * Whether the aggregates along an axis each need a block of their own: member overrides set them apart, or an override
 * reads the cube's other totals, which a block over all of them would make a cycle.
 */
export function standsApart({ setting, terms }: Graph, cube: BoundCube, axis: number, method: Method): boolean {
  const dimension = cube.dimensions[axis];
  if (cube.aggregate === 'none' || addsDetailsAlong(method, axis)) return false;
  const isOverridden =
    cube.overrides.has(dimension) || setting.model.dimensions[dimension].definition.override !== undefined;
  const mayLoop =
    isOverridden &&
    setting.dependencies.totalsLoop(cube.index) &&
    terms.axis(dimension, 'aggregates').size <= MOST_APART;
  return mayLoop || setting.aggregation.hasMemberOverrides(dimension);
}

/** The shape of the block that holds the cells at the coordinates. */
export function shapeOf(graph: Graph, cube: BoundCube, coordinates: Coordinates, method: Method): Coordinates {
  return coordinates.map((coordinate, axis) => {
    return isAggregate(coordinate) && coordinate.form.kind === 'fixed' && standsApart(graph, cube, axis, method)
      ? coordinate
      : widened(graph, coordinate);
  });
}

/** The shape of the cells that a sum adds. */
export function shapeBelow({ terms }: Graph, cube: BoundCube, shape: Coordinates, method: Method): Coordinates {
  return shape.map((coordinate, axis) =>
    addsDetailsAlong(method, axis) ? terms.variable(terms.axis(cube.dimensions[axis])) : coordinate,
  );
}

/** How the cells at the coordinates are computed, or `null` if member overrides may tell them apart. */
export function commonMethod(
  { setting: { aggregation } }: Graph,
  cube: BoundCube,
  coordinates: Coordinates,
): Method | null {
  const barren = coordinates.findIndex((coordinate) => coordinate !== null && axisOf(coordinate).size === 0);
  if (barren >= 0) return { kind: 'empty', axis: barren };
  const varies = (coordinate: Term | null, axis: number): boolean =>
    isAggregate(coordinate) &&
    coordinate.form.kind !== 'fixed' &&
    aggregation.hasMemberOverrides(cube.dimensions[axis]);
  if (cube.aggregate !== 'none' && coordinates.some(varies)) return null;
  const firstOf = (coordinate: Term): number =>
    axisOf(coordinate).offset + (coordinate.form.kind === 'fixed' ? Math.max(0, coordinate.form.index) : 0);
  return aggregation.methodAt(
    cube,
    Int32Array.from(coordinates, (coordinate) => (coordinate ? firstOf(coordinate) : UNBOUND)),
  );
}
