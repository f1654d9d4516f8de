import { CubewrightError, type HostedLimits } from '#types';
import type { Candidates } from '../../instance/row-candidates.js';
import { combinations } from '../../instance/row-order.js';
import { product } from '../../storage/space.js';
import { resized } from '../../storage/tuple-table.js';
import { mostCombinations } from '../most-combinations.js';
import type { Item, Outer, ViewLevel } from './level.js';

/** A line stays if, in each group, some list has it, and if `verify` accepts it. */
export interface Constraint {
  groups: readonly (readonly Candidates[])[];
  verify?: (line: readonly Item[]) => boolean;
}

export const outerOf =
  (levels: readonly ViewLevel[], line: readonly Item[], depth: number): Outer =>
  (dimension) => {
    const level = levels.findIndex((other) => other.dimension === dimension);
    return level >= 0 && level < depth ? line[level].index : undefined;
  };

/** The count is left out, as it may include hidden members. */
export function tooManyLines({ axisLines }: HostedLimits): CubewrightError {
  return new CubewrightError(
    'LIMIT_EXCEEDED',
    `This view has too many lines to list one by one. The limit axisLines is ${axisLines.toLocaleString('en-US')}. Move a dimension to the slicer, or close some nodes.`,
  );
}

/**
 * The lines of an axis, each to be had by its number. Only the outer levels, as far in as a constraint reaches, are
 * listed. Those further in are a plain product, so an axis without constraints costs nothing however long it is.
 */
export class Axis {
  readonly count: number;
  /** By listed level: the rank in each listed line. */
  private ranks: Int32Array[];
  private readonly inner: number;

  constructor(
    readonly levels: readonly ViewLevel[],
    { groups, verify }: Constraint,
    limits: HostedLimits,
  ) {
    const isConstrained = ({ dimension, local }: ViewLevel): boolean =>
      Boolean(local ?? verify) ||
      groups.some((lists) => lists.some(({ columns, parts }) => columns.has(dimension) || parts.has(dimension)));
    const listed = levels
      .slice(0, levels.findLastIndex(isConstrained) + 1)
      .map(({ dimension, items }) => ({ dimension, members: items }));
    if (mostCombinations(listed, groups) > limits.axisLines) throw tooManyLines(limits);
    const locals = levels.flatMap(({ local }, depth) => (local ? { local, depth } : []));
    this.ranks = listed.map(() => new Int32Array(64));
    let count = 0;
    for (const line of combinations(listed, groups)) {
      if (
        !locals.every(({ local, depth }) => local.isShown(line[depth], outerOf(levels, line, depth))) ||
        (verify && !verify(line))
      )
        continue;
      if (count === this.ranks[0]?.length) this.ranks = this.ranks.map((column) => resized(column, 2 * count));
      for (let depth = 0; depth < line.length; depth++) this.ranks[depth][count] = line[depth].rank;
      count++;
    }
    this.inner = product(levels.slice(listed.length).map(({ items }) => items.length));
    this.count = count * this.inner;
    if (this.count > Number.MAX_SAFE_INTEGER) throw tooManyLines(limits);
  }

  /** Lines count from 0. */
  line(number: number): Item[] {
    const { levels, ranks } = this;
    const line = new Array<Item>(levels.length);
    let rest = number % this.inner;
    const listed = (number - rest) / this.inner;
    for (let depth = levels.length - 1; depth >= 0; depth--) {
      const { items } = levels[depth];
      const rank = depth < ranks.length ? ranks[depth][listed] : rest % items.length;
      if (depth >= ranks.length) rest = (rest - rank) / items.length;
      line[depth] = items[rank];
    }
    return line;
  }
}
