import { allDetails } from '../interpreter/context.js';
import type { Dimension } from '../members/dimension.js';
import type { Axis } from '../terms/axis.js';
import type { Block } from './block.js';

/**
 * Which details a total takes. `all`: each once. `signed`: as default aggregation does, by their operations and
 * without those under other details. `beneath`: each once, for every aggregate above it.
 */
export type Weighting = 'all' | 'signed' | 'beneath';

/** What becomes of one axis: it stays, is added up into one total, or is added up into each of its aggregates. */
export interface Fold {
  kind: 'keep' | 'collapse' | 'roll';
  weighting: Weighting;
}

/** A new axis, on which each source cell goes to the coordinate that `key` has for it. */
export interface Group {
  /** Dense. */
  key: Block;
  /** The source's axis for each axis of `key`. */
  axes: readonly number[];
  target: Axis;
}

/** How to add up a block. The result has the axes that are kept or rolled, and then those of the groups. */
export interface SumPlan {
  folds: readonly Fold[];
  groups: readonly Group[];
  /** 1 to track the largest value too, -1 the smallest. */
  extreme: 1 | -1 | 0;
  /** It must know how many cells are not blank, as an average must, and not just whether any is. */
  counted?: boolean;
}

export function sumPlanKey({ folds, groups, extreme, counted = false }: SumPlan): string {
  const foldKeys = folds.map(({ kind, weighting }) => (kind === 'keep' ? kind : `${kind} ${weighting}`));
  return [...foldKeys, ...groups.map(({ key, axes }) => `${key.id} by ${axes.join()}`), extreme, counted].join('|');
}

/** The way from each member up to the root. Aggregates are counted from 0, which is the root. */
export class Routes {
  /** By member index: the next aggregate up, or -1 if the member enters no total; and the sign with which it does. */
  readonly parents: Int32Array;
  readonly signs: Int8Array;
  /** By detail: its weight in the root. `null` if all are 1. */
  readonly weights: Int8Array | null;
  /** By aggregate: how many details it takes, and the sum of their weights. */
  readonly counts: Float64Array;
  readonly balances: Float64Array;
  private readonly taken: Map<number, Int32Array> = new Map();

  constructor(
    private readonly dimension: Dimension,
    weighting: Weighting,
  ) {
    const { members, detailCount, root } = dimension;
    const aggregates = Math.max(1, members.length - detailCount);
    this.parents = new Int32Array(members.length).fill(-1);
    this.signs = new Int8Array(members.length).fill(1);
    for (const member of members) {
      let above = weighting === 'all' ? root : member.parent;
      if (weighting === 'beneath') while (above && !above.aggregate) above = above.parent;
      if (weighting === 'signed') this.signs[member.index] = member.sign;
      if (weighting === 'all') this.parents[member.index] = member.aggregate ? -1 : 0;
      else if (above?.aggregate && this.signs[member.index] !== 0)
        this.parents[member.index] = above.index - detailCount;
    }
    this.counts = new Float64Array(aggregates);
    this.balances = new Float64Array(aggregates);
    const pass = (index: number, count: number, balance: number): void => {
      if (this.parents[index] < 0) return;
      this.counts[this.parents[index]] += count;
      this.balances[this.parents[index]] += this.signs[index] * balance;
    };
    for (let detail = 0; detail < detailCount; detail++) pass(detail, 1, 1);
    for (let aggregate = aggregates - 1; aggregate > 0; aggregate--)
      pass(detailCount + aggregate, this.counts[aggregate], this.balances[aggregate]);

    const inRoot = new Int8Array(aggregates).fill(1);
    const weightOf = (index: number): number =>
      this.parents[index] < 0 ? 0 : this.signs[index] * inRoot[this.parents[index]];
    for (let aggregate = 1; aggregate < aggregates; aggregate++) inRoot[aggregate] = weightOf(detailCount + aggregate);
    const weights = new Int8Array(detailCount).map((_, detail) => weightOf(detail));
    this.weights = weights.every((weight) => weight === 1) ? null : weights;
  }

  /** The details that go into an aggregate. */
  detailsOf(aggregate: number): Int32Array {
    const { dimension, parents } = this;
    const reaches = (detail: number): boolean => {
      let above = parents[detail];
      while (above >= 0 && above !== aggregate) above = parents[dimension.detailCount + above];
      return above === aggregate;
    };
    let details = this.taken.get(aggregate);
    if (!details) {
      const under =
        aggregate === 0
          ? allDetails(dimension)
          : dimension.detailsUnder(dimension.members[dimension.detailCount + aggregate]);
      this.taken.set(aggregate, (details = under.filter(reaches)));
    }
    return details;
  }
}
