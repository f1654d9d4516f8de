import type { BoundCube, Hierarchy } from '#metadata';

/** In a context or an address: the dimension has no current member. */
export const UNBOUND = -1;

/** The current member of each dimension, by index. Contexts never change: binding makes a new one. */
export interface Context {
  readonly members: Int32Array;
  /** The dimension that supplies the calculation date, or -1. */
  readonly dateDimension: number;
  /** The context from before the innermost scan or member loop. */
  readonly outer: Context | null;
}

/** A context with those members bound, and the first date dimension among them supplying the date. */
export function contextAt(
  hierarchies: readonly Hierarchy[],
  dimensions: readonly number[],
  address: Int32Array,
): Context {
  const members = new Int32Array(hierarchies.length).fill(UNBOUND);
  dimensions.forEach((dimension, axis) => (members[dimension] = address[axis]));
  const dateDimension = hierarchies.findIndex(
    (hierarchy, dimension) => hierarchy.isDate && members[dimension] !== UNBOUND,
  );
  return { members, dateDimension, outer: null };
}

export function addressIn(context: Context, cube: BoundCube): Int32Array {
  const address = new Int32Array(cube.dimensions.length);
  for (let axis = 0; axis < address.length; axis++) address[axis] = context.members[cube.dimensions[axis]];
  return address;
}

/** The index of a detail, of the first detail under an aggregate, or -1 if there is none. */
export function firstDetail(hierarchy: Hierarchy, index: number): number {
  if (index === UNBOUND) return hierarchy.detailCount > 0 ? 0 : -1;
  return index < hierarchy.detailCount ? index : (hierarchy.detailsUnder(hierarchy.members[index])[0] ?? -1);
}

/** The index of a detail, of the last detail under an aggregate, or -1 if there is none. */
export function lastDetail(hierarchy: Hierarchy, index: number): number {
  if (index === UNBOUND) return hierarchy.detailCount - 1;
  return index < hierarchy.detailCount ? index : (hierarchy.detailsUnder(hierarchy.members[index]).at(-1) ?? -1);
}

const everyDetail = new WeakMap<object, Int32Array>();

export function allDetails(hierarchy: Hierarchy): Int32Array {
  let details = everyDetail.get(hierarchy.members);
  if (!details) everyDetail.set(hierarchy.members, (details = new Int32Array(hierarchy.detailCount).map((_, i) => i)));
  return details;
}
