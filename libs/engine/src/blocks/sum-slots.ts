import { product, Space } from '../storage/space.js';
import { resized, TupleTable } from '../storage/tuple-table.js';
import { type Axis } from '../terms/axis.js';
import { axisOf, isMixedZero } from '../terms/term.js';
import type { Block } from './block.js';
import type { Graph } from './graph.js';
import { type Fold, type Group, Routes } from './sum-plan.js';

/** An axis of the totals along which each also goes into its ancestors. */
export interface Roll {
  axis: number;
  routes: Routes;
  /** Where the aggregates begin in `routes`. */
  offset: number;
}

export const routesOf = (graph: Graph, { dimension }: Axis, { weighting }: Fold): Routes =>
  graph.remember(`routes ${dimension.index} ${weighting}`, () => new Routes(dimension, weighting));

/**
 * Which total each stored cell of a block goes into, and with what sign; along a rolled axis, its direct parent's.
 * The cells are taken in runs along the last dense axis: cell `r * run + i` goes to `slots[r] + offsets[i]`.
 */
export class SumSlots {
  /** That of the totals. */
  readonly space: Space;
  readonly rolls: Roll[] = [];
  readonly run: number;
  /** A slot of -1, or a sign of 0, leaves the cells out. */
  slots: Int32Array = new Int32Array(0);
  signs: Int8Array = new Int8Array(0);
  runCount: number = 0;
  /** Counts the changes to `slots`. */
  placements: number = 0;
  offsets: Int32Array;
  offsetSigns: Int8Array;
  /** Set if a run is added whole, to one total (0) or to totals that far apart. */
  readonly stride: number | null;
  /** All cells go into the one total as they are, so there are no slots. */
  readonly whole: boolean;
  private readonly inner: number;
  private readonly routes: (Routes | null)[];
  /** By source axis: its axis among the totals, or -1. */
  readonly targets: number[] = [];
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  /** The first that was made for a block on the same space with the same folds, and so has the same slots. */
  private readonly twin: SumSlots | null = null;

  constructor(
    graph: Graph,
    private readonly source: Block,
    private readonly folds: readonly Fold[],
    private readonly groups: readonly Group[],
  ) {
    const axes = source.variables.map(axisOf);
    this.routes = folds.map((fold, axis) => (fold.kind === 'keep' ? null : routesOf(graph, axes[axis], fold)));
    const sizes: number[] = [];
    folds.forEach(({ kind }, axis) => {
      const routes = this.routes[axis] as Routes;
      this.targets.push(
        kind === 'collapse' ? -1 : sizes.push(kind === 'keep' ? axes[axis].size : routes.counts.length) - 1,
      );
      if (kind === 'roll') this.rolls.push({ axis: sizes.length - 1, routes, offset: axes[axis].size });
    });
    sizes.push(...groups.map(({ target }) => target.size));
    this.space = this.chooseSpace(sizes, graph.tuning.denseUpTo);
    this.from = new Int32Array(axes.length);
    this.to = new Int32Array(sizes.length);
    this.whole = sizes.length === 0 && this.routes.every((routes) => !routes?.weights);

    const last = source.space.denseAxes.at(-1) ?? -1;
    this.inner = groups.some((group) => group.axes.includes(last)) || axes[last]?.size === 0 ? -1 : last;
    this.run = this.inner < 0 ? 1 : axes[last].size;
    const stride = this.inner < 0 || this.targets[last] < 0 ? 0 : this.space.strides[this.targets[last]];
    this.offsets = new Int32Array(this.run).map((_, i) =>
      this.inner < 0 ? 0 : Math.max(0, this.coordinate(last, i)) * stride,
    );
    this.offsetSigns = new Int8Array(this.run).map((_, i) => (this.inner < 0 ? 1 : this.sign(last, i)));
    this.stride = this.offsets.every((offset, i) => offset === i * stride && this.offsetSigns[i] === 1) ? stride : null;

    const { table, tableAxes } = source.space;
    if (groups.length > 0 || (this.space.table && this.space.table !== table)) return;
    const key = JSON.stringify([table?.id, tableAxes, axes.map(({ id }) => id), folds, this.space.tableAxes]);
    this.twin = graph.remember(`slots ${key}`, () => this);
  }

  /** Finds the slots of the runs that the source has gained. */
  extend(): void {
    const runCount = this.whole ? 0 : this.source.cells.size / this.run;
    const { twin } = this;
    if (twin && this.runCount === 0)
      [this.slots, this.signs, this.runCount] = [twin.slots, twin.signs, Math.min(twin.runCount, runCount)];
    if (runCount > this.slots.length) {
      this.slots = resized(this.slots, runCount + (runCount >> 4) + 16);
      const signs = new Int8Array(this.slots.length);
      signs.set(this.signs);
      this.signs = signs;
    }
    for (; this.runCount < runCount; this.runCount++) this.place(this.runCount);
  }

  /** Finds the slot of one run, as the groups' keys now stand. */
  place(run: number): void {
    const { from, to, targets, groups } = this;
    this.source.space.addressOf(run * this.run, from);
    let sign = 1;
    for (let axis = 0; axis < from.length; axis++) {
      if (targets[axis] >= 0) to[targets[axis]] = axis === this.inner ? 0 : this.coordinate(axis, from[axis]);
      if (axis !== this.inner) sign *= this.sign(axis, from[axis]);
    }
    for (let g = 0; g < groups.length; g++) {
      const { key, axes } = groups[g];
      let cell = 0;
      for (let k = 0; k < axes.length; k++) cell += from[axes[k]] * key.space.strides[k];
      if ((to[to.length - groups.length + g] = key.cells.values[cell]) < 0) sign = 0;
    }
    const rows = this.space.table?.size;
    this.placements++;
    this.signs[run] = sign;
    this.slots[run] = sign === 0 ? -1 : this.space.include(to);
    if (this.rolls.length > 0 && rows !== this.space.table?.size) this.climb(to, 1, () => this.space.include(to));
  }

  /** Adds, `times` over, how many cells of the runs from `from` to before `to` go directly into each total. */
  countInto(counts: Float64Array, from: number, to: number, times: number): void {
    const { slots, signs, offsets, offsetSigns, run, stride } = this;
    const add = (slot: number, runs: number): void => {
      if (stride === 0) counts[slot] += runs * run;
      else for (let i = 0; i < run; i++) if (offsetSigns[i] !== 0) counts[slot + offsets[i]] += runs;
    };
    if (stride === 0 || (to - from) * run < 2 * counts.length) {
      for (let at = from; at < to; at++) if (signs[at] !== 0) add(slots[at], times);
      return;
    }
    const runsBySlot = new Int32Array(counts.length);
    for (let at = from; at < to; at++) if (signs[at] !== 0) runsBySlot[slots[at]]++;
    for (let slot = 0; slot < counts.length; slot++) if (runsBySlot[slot] > 0) add(slot, runsBySlot[slot] * times);
  }

  /** Visits a total's address and those of all its ancestors, changing `address` as it goes and restoring it. */
  climb(address: Int32Array, sign: number, visit: (sign: number) => void, depth: number = 0): void {
    if (depth === this.rolls.length) return visit(sign);
    const { axis, routes, offset } = this.rolls[depth];
    const start = address[axis];
    for (let aggregate = start, weight = sign; aggregate >= 0; aggregate = routes.parents[offset + aggregate]) {
      address[axis] = aggregate;
      this.climb(address, weight, visit, depth + 1);
      weight *= routes.signs[offset + aggregate];
    }
    address[axis] = start;
  }

  /** Where a source's coordinate goes along its axis of the totals. */
  coordinate(axis: number, index: number): number {
    return this.folds[axis].kind === 'roll' ? (this.routes[axis] as Routes).parents[index] : index;
  }

  sign(axis: number, index: number): number {
    const routes = this.routes[axis];
    if (!routes) return 1;
    if (this.folds[axis].kind === 'collapse') return routes.weights ? routes.weights[index] : 1;
    return routes.parents[index] < 0 ? 0 : routes.signs[index];
  }

  /** Dense if that is no larger than the source; else a table over what remains of the source's, and the groups. */
  private chooseSpace(sizes: readonly number[], denseUpTo: number): Space {
    const { space, cells, background } = this.source;
    const { groups, targets } = this;
    const keyed = groups.flatMap(({ axes }) => axes);
    const kept = [...new Set([...space.tableAxes, ...keyed])]
      .map((axis) => targets[axis])
      .filter((target) => target >= 0);
    const tableAxes = [...kept, ...groups.map((_, g) => sizes.length - groups.length + g)];
    if (space.table && groups.length === 0 && space.tableAxes.every((axis) => this.folds[axis].kind === 'keep'))
      return new Space(sizes, space.table, kept);
    // Over a mixed background an empty total takes a search, so it is left until someone asks.
    const isCheap = product(sizes) <= Math.max(denseUpTo, cells.size) && !isMixedZero(background);
    if (tableAxes.length === 0 || isCheap) return new Space(sizes);
    return new Space(sizes, new TupleTable(tableAxes.map((axis) => sizes[axis])), tableAxes);
  }
}
