import type { Dimension } from '../members/dimension.js';

export type AxisPart = 'details' | 'aggregates' | 'members';

/** A run of a dimension's members. A coordinate along it is a member's index less `offset`. */
export interface Axis {
  readonly id: number;
  readonly dimension: Dimension;
  readonly part: AxisPart;
  readonly offset: number;
  readonly size: number;
}

export function axesOf(dimension: Dimension): Record<AxisPart, Axis> {
  const { index, detailCount, members } = dimension;
  return {
    details: { id: 3 * index, dimension, part: 'details', offset: 0, size: detailCount },
    aggregates: {
      id: 3 * index + 1,
      dimension,
      part: 'aggregates',
      offset: detailCount,
      size: members.length - detailCount,
    },
    members: { id: 3 * index + 2, dimension, part: 'members', offset: 0, size: members.length },
  };
}
