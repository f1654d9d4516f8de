import type { BoundCube } from '#metadata';

/** In the place of a dimension's index: the level of the cubes. */
export const CUBES = -1;

/** A member or a cube where it stands on an axis. */
export interface Item {
  /** Among the dimension's members, or the model's cubes. */
  readonly index: number;
  /** Among the items of its level. */
  readonly rank: number;
  readonly aggregate: boolean;
  readonly depth: number;
  readonly expandable: boolean;
  /** Under some outer members at least. */
  readonly expanded: boolean;
}

/** The member index that a line has along an outer dimension. */
export type Outer = (dimension: number) => number | undefined;

/** One field of a view, with all that it may show, in order. */
export interface ViewLevel {
  readonly dimension: number;
  readonly items: readonly Item[];
  /** Set where nodes are open under some outer members only. */
  readonly local?: {
    isOpen(item: Item, outer: Outer): boolean;
    isShown(item: Item, outer: Outer): boolean;
  };
}

/** Members or cubes with no hierarchy between them. */
export function flatLevel(dimension: number, parts: readonly { index: number; aggregate?: boolean }[]): ViewLevel {
  return {
    dimension,
    items: parts.map(({ index, aggregate = false }, rank) => ({
      index,
      rank,
      aggregate,
      depth: 0,
      expandable: false,
      expanded: false,
    })),
  };
}

export const cubesLevel = (cubes: readonly BoundCube[]): ViewLevel =>
  flatLevel(
    CUBES,
    cubes.map(({ index }) => ({ index })),
  );

export const sameItem = (a: Item, b: Item): boolean =>
  a.index === b.index && a.depth === b.depth && a.expandable === b.expandable && a.expanded === b.expanded;
