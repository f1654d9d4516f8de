/** In the place of a dimension's index: the level of the cubes. */
export const CUBES = -1;
/** Members or cubes with no hierarchy between them. */
export function flatLevel(dimension, parts) {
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
export const cubesLevel = (cubes) =>
  flatLevel(
    CUBES,
    cubes.map(({ index }) => ({ index })),
  );
export const sameItem = (a, b) =>
  a.index === b.index && a.depth === b.depth && a.expandable === b.expandable && a.expanded === b.expanded;
