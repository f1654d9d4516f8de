import type { BoundCube } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import { UNBOUND } from '../interpreter/context.js';
import type { Method } from '../model/aggregation.js';
import { axisOf, type Term } from '../terms/term.js';

/** Coordinates along a cube's dimensions; `null` for one that is unbound. */
export type Coordinates = readonly (Term | null)[];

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

/** The shape of the block that holds the cells at the coordinates. An aggregate that overrides may set apart stays. */
export function shapeOf(graph: Graph, cube: BoundCube, coordinates: Coordinates, method: Method): Coordinates {
  const standsApart = (axis: number): boolean =>
    graph.setting.aggregation.hasMemberOverrides(cube.dimensions[axis]) &&
    !addsDetailsAlong(method, axis) &&
    cube.aggregate !== 'none';
  return coordinates.map((coordinate, axis) =>
    isAggregate(coordinate) && standsApart(axis) ? coordinate : widened(graph, coordinate),
  );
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
