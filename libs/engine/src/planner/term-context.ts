import type { Dimension } from '../members/dimension.js';
import { axisOf, type Term } from '../terms/term.js';

/** The interpreter's context, with a coordinate term for each bound dimension. */
export interface TermContext {
  readonly coordinates: ReadonlyMap<number, Term>;
  readonly dateDimension: Dimension | null;
  readonly outer: TermContext | null;
}

/** The coordinates must be in the model's order. */
export function homeContext(coordinates: readonly Term[]): TermContext {
  const dimensions = coordinates.map((coordinate) => axisOf(coordinate).dimension);
  return {
    coordinates: new Map(dimensions.map(({ index }, axis) => [index, coordinates[axis]])),
    dateDimension: dimensions.find(({ isDate }) => isDate) ?? null,
    outer: null,
  };
}

/** `null` unbinds, as does the implied root. */
export function rebind(context: TermContext, dimension: Dimension, coordinate: Term | null): TermContext {
  const coordinates = new Map(context.coordinates);
  if (coordinate && !(dimension.rootIsImplied && axisOf(coordinate).part === 'aggregates'))
    coordinates.set(dimension.index, coordinate);
  else coordinates.delete(dimension.index);
  return { coordinates, dateDimension: dimension.isDate ? dimension : context.dateDimension, outer: context.outer };
}

/** The context inside a scan or a member loop. */
export function visiting(context: TermContext, variable: Term): TermContext {
  return { ...rebind(context, axisOf(variable).dimension, variable), outer: context };
}
