import type { Candidates } from '../instance/row-candidates.js';
import type { Level } from '../instance/row-order.js';

/** No fewer than the combinations that `combinations` would list, found without listing any. */
export function mostCombinations(levels: readonly Level[], groups: readonly (readonly Candidates[])[]): number {
  const sizes = levels.map(({ members }) => {
    const aggregates = members.reduce((count, { aggregate }) => count + Number(aggregate), 0);
    return { all: members.length, aggregates, details: members.length - aggregates };
  });
  const sizeOf = ({ columns, count, parts }: Candidates, among: (dimension: number) => boolean): number =>
    levels.reduce(
      (all, { dimension }, level) =>
        columns.has(dimension) || !among(dimension) ? all : all * sizes[level][parts.get(dimension) ?? 'all'],
      count,
    );
  const sum = (lists: readonly Candidates[], among: (dimension: number) => boolean): number =>
    lists.reduce((all, list) => all + sizeOf(list, among), 0);
  const fixes = (lists: readonly Candidates[], dimension: number): boolean =>
    lists.some(({ columns }) => columns.has(dimension));

  // Each group bounds the whole, and so do groups over separate dimensions taken together, as explicit sets are.
  const bounds = groups.map((lists) => sum(lists, () => true));
  for (let first = 0; first <= groups.length; first++) {
    const taken = groups.slice(first);
    const free = levels.reduce(
      (all, { dimension }, level) => (taken.some((lists) => fixes(lists, dimension)) ? all : all * sizes[level].all),
      1,
    );
    bounds.push(taken.reduce((all, lists) => all * sum(lists, (dimension) => fixes(lists, dimension)), free));
  }
  return Math.min(...bounds);
}
