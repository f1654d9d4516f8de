/**
 * Adds up a block. A total is linear in its cells, so it is the total of the background everywhere, plus the total over
 * the stored cells of how they differ from it. These tallies hold the second part, and `rest` holds the first: the same
 * again for the background's block, which has fewer axes. An edit takes the old value out and puts the new one in.
 * A background that mixes 0 and blank is taken for blank; `ZeroSearch` tells where that makes a difference.
 */
import { BLANK, FIRST_ERROR } from '#metadata';
import { compileSum } from '../compiler/sums.js';
import type { Tally } from '../interpreter/tally.js';
import { ChangeLog } from '../storage/change-log.js';
import type { Space } from '../storage/space.js';
import { ANY } from '../storage/tuple-table.js';
import type { Axis } from '../terms/axis.js';
import { isMixedZero, type Term } from '../terms/term.js';
import { addFiner, refines, type Totals } from './add-finer.js';
import type { Block } from './block.js';
import { TAME } from './tame.js';
import { Cursor } from './cursor.js';
import type { Graph } from './graph.js';
import { type Routes, type SumPlan, sumPlanKey } from './sum-plan.js';
import { rollUp } from './roll-up.js';
import { routesOf, SumSlots } from './sum-slots.js';
import { TallyColumns } from './tally-columns.js';

/** Taking out a value this many times a total's size may have cost it digits, so all is added afresh. */
const SAFE_CANCELLATION = 2 ** 40;

/**
 * The axes of the block that was first asked to be added up are the `frame`. A place is an address over the frame and
 * then the groups. `present` has the frame's axis for each axis of `source`.
 */
export function talliesOf(
  graph: Graph,
  source: Block,
  frame: readonly Axis[],
  present: readonly number[],
  plan: SumPlan,
): Tallies {
  const key = `tallies ${source.id} ${frame.map(({ id }) => id).join()} ${present.join()} ${sumPlanKey(plan)}`;
  return graph.remember(key, () => new Tallies(graph, source, frame, present, plan));
}

export class Tallies {
  rest: Tallies | null = null;
  slots!: SumSlots;
  columns!: TallyColumns;
  /** How many stored cells go directly into each total. */
  stored: Float64Array = new Float64Array(0);
  /** The totals that have changed. */
  readonly log: ChangeLog = new ChangeLog();
  /** For each axis of the totals, where it stands in a place. */
  readonly outputs: readonly number[];
  /** The frame's axes that are added up and that the source lacks, so that each of its cells counts several times. */
  readonly repeats: readonly { axis: number; rolled: boolean; routes: Routes }[];
  /** Counts the changes to this or to the rest. */
  version: number = 0;
  private restVersion: number | undefined;
  private layout: { space: Space; background: Term } | null = null;
  /** The source's axis for each axis of the rest's source. */
  private restAxes: number[] = [];
  /** The background's value, if it has just one. */
  private constant: number | undefined;
  private cursors!: { source: Cursor; keys: Cursor[]; rest: Cursor | null };
  /** The largest size taken out since all was last added; infinite if the tallies can no longer be trusted. */
  private removed: number = 0;
  private readonly address: Int32Array;
  private readonly sourceAddress: Int32Array;
  /** The compiled loops, for a source that is tame and for one that is wild. */
  private loops: (() => void)[] = [];
  private tick: number = -1;
  /** All the tallies of the source. */
  private readonly siblings: Tallies[];

  constructor(
    private readonly graph: Graph,
    readonly source: Block,
    readonly frame: readonly Axis[],
    readonly present: readonly number[],
    readonly plan: SumPlan,
  ) {
    this.outputs = [
      ...present.filter((axis) => plan.folds[axis].kind !== 'collapse'),
      ...plan.groups.map((_, g) => frame.length + g),
    ];
    this.repeats = plan.folds.flatMap((fold, axis) => {
      return fold.kind === 'keep' || present.includes(axis)
        ? []
        : { axis, rolled: fold.kind === 'roll', routes: routesOf(graph, frame[axis], fold) };
    });
    this.siblings = graph.remember(`tallies of ${source.id}`, (): Tallies[] => []);
    this.siblings.push(this);
    this.address = new Int32Array(this.outputs.length);
    this.sourceAddress = new Int32Array(present.length);
  }

  get bytes(): number {
    return this.layout ? this.columns.bytes + this.stored.byteLength + 5 * this.slots.slots.length : 0;
  }

  /** Whether all that lies outside the stored cells adds up to 0, with no error. */
  get restIsZero(): boolean {
    return this.constant === 0;
  }

  /** Whether the source's background may hold a 0 that has not been counted. */
  get missesZeros(): boolean {
    return !this.plan.counted && isMixedZero(this.source.background);
  }

  refresh(): void {
    if (this.tick === this.graph.tick) return;
    const { source } = this;
    source.refresh();
    for (const { key } of this.plan.groups) key.refresh();
    const keysLost = this.layout !== null && this.cursors.keys.some((key) => key.lost);
    if (source.space !== this.layout?.space || source.background !== this.layout.background || keysLost) this.layOut();
    this.rest?.refresh();
    const { cursors } = this;
    const all = [cursors.source, ...cursors.keys, ...(cursors.rest ? [cursors.rest] : [])];
    // The changes of a sparse background are not all in its own log.
    const restMoved = cursors.rest?.block.space.table && this.rest?.version !== this.restVersion;
    const pending = restMoved ? Infinity : all.reduce((sum, cursor) => sum + cursor.pending, 0);
    if (pending > 0) {
      this.log.trim();
      const { end } = this.log;
      if (pending > 16 + source.cells.size * this.graph.tuning.dirtyShare) this.removed = Infinity;
      this.follow();
      if (this.removed === Infinity || this.lostDigitsSince(end)) this.addAll();
      for (const cursor of all) cursor.advance();
    }
    if (pending > 0 || this.rest?.version !== this.restVersion) this.version++;
    this.restVersion = this.rest?.version;
    this.tick = this.graph.tick;
  }

  /** Gives up its memory, unless another block has used it since the last change. */
  release(): void {
    if (this.tick === this.graph.tick) return;
    this.layout = null;
    this.columns = new TallyColumns(this.plan.extreme);
    this.stored = new Float64Array(0);
    this.loops = [];
  }

  /** Adds the whole total at a place, with that of the background. */
  addTo(tally: Tally, place: Int32Array): void {
    const slot = this.slotAt(place);
    if (slot >= 0) {
      let [weight, times] = [1, 1];
      for (const { axis, rolled, routes } of this.repeats) {
        weight *= routes.balances[rolled ? place[axis] : 0];
        times *= routes.counts[rolled ? place[axis] : 0];
      }
      this.columns.addTo(tally, slot, weight, times);
    }
    this.rest?.addTo(tally, place);
  }

  slotAt(place: Int32Array): number {
    for (let axis = 0; axis < this.outputs.length; axis++) this.address[axis] = place[this.outputs[axis]];
    return this.slots.space.indexOf(this.address);
  }

  private layOut(): void {
    const { graph, source, present, plan } = this;
    const groups = plan.groups.map((group) => ({ ...group, axes: group.axes.map((axis) => present.indexOf(axis)) }));
    const slots = new SumSlots(
      graph,
      source,
      present.map((axis) => plan.folds[axis]),
      groups,
    );
    graph.checkRoom(graph.owner, slots.space.size);
    this.slots = slots;
    this.loops = [];
    this.columns = new TallyColumns(plan.extreme);
    this.stored = new Float64Array(0);
    this.constant = source.constantBackground;
    this.rest = null;
    if (source.space.table && source.background !== graph.terms.blank && !this.missesZeros) {
      const { block, variables } = graph.operandOf(
        source.background,
        groups.flatMap(({ axes }) => axes.map((axis) => source.variables[axis])),
      );
      this.restAxes = variables.map((variable) => source.variables.indexOf(variable));
      this.rest = talliesOf(
        graph,
        block,
        this.frame,
        this.restAxes.map((axis) => present[axis]),
        plan,
      );
    } else this.constant = BLANK;
    const varyingRest = this.rest && this.constant === undefined ? new Cursor(this.rest.source) : null;
    this.cursors = { source: new Cursor(source), keys: groups.map(({ key }) => new Cursor(key)), rest: varyingRest };
    this.layout = { space: source.space, background: source.background };
  }

  /** Keeps the slots in step with the source and the keys, and the tallies too while they can be trusted. */
  private follow(): void {
    const { slots, source, cursors } = this;
    const { values } = source.cells;
    if (this.removed < Infinity) {
      cursors.source.forEachChange((cell, before, after) => {
        this.change(cell, before, -1, true);
        this.change(cell, after, 1, true);
      });
      cursors.rest?.forEachChange((changed, before, after) => {
        this.forEachCellAt(cursors.rest?.block as Block, changed, this.restAxes, cursors.source.size, (cell) => {
          this.change(cell, before, 1, false);
          this.change(cell, after, -1, false);
        });
      });
    }
    const move = (cell: number, times: number): void => {
      if (this.removed === Infinity) return;
      this.change(cell, values[cell], times, true);
      if (this.rest) this.change(cell, this.backgroundAt(cell), -times, false);
    };
    const placed = slots.runCount;
    cursors.keys.forEach((key, g) => {
      if (key.lost) return;
      const axes = this.plan.groups[g].axes.map((axis) => this.present.indexOf(axis));
      key.forEachChange((changed) => {
        this.forEachCellAt(key.block, changed, axes, placed * slots.run, (first) => {
          if (first % slots.run !== 0) return;
          for (let i = 0; i < slots.run; i++) move(first + i, -1);
          const run = first / slots.run;
          slots.countInto(this.stored, run, run + 1, -1);
          slots.place(run);
          this.reserve();
          slots.countInto(this.stored, run, run + 1, 1);
          for (let i = 0; i < slots.run; i++) move(first + i, 1);
        });
      });
    });
    slots.extend();
    this.reserve();
    if (slots.whole) this.stored[0] = source.cells.size;
    slots.countInto(this.stored, placed, slots.runCount, 1);
    for (let cell = cursors.source.size; cell < source.cells.size && this.removed < Infinity; cell++) move(cell, 1);
  }

  /** Visits the source's cells, below `end`, that have the address of a cell of a block with some of its axes. */
  private forEachCellAt(
    block: Block,
    cell: number,
    axes: readonly number[],
    end: number,
    visit: (cell: number) => void,
  ): void {
    const address = new Int32Array(axes.length);
    const pattern = new Int32Array(this.present.length).fill(ANY);
    block.space.addressOf(cell, address);
    axes.forEach((axis, i) => (pattern[axis] = address[i]));
    this.source.space.forEachMatching(pattern, (match) => match < end && visit(match));
  }

  /** Takes a value at one of the source's cells into its totals, or out of them. */
  private change(cell: number, value: number, times: number, competes: boolean): void {
    const { slots, columns, address } = this;
    const run = (cell / slots.run) | 0;
    const direct = slots.whole ? 1 : slots.signs[run] * slots.offsetSigns[cell - run * slots.run];
    if (direct === 0) return;
    const size = value < FIRST_ERROR ? Math.abs(value) : 0;
    this.removed = size < TAME ? Math.max(this.removed, size) : Infinity;
    const apply = (slot: number, sign: number): void => {
      columns.include(slot, value, sign, times);
      if (columns.extreme !== 0 && competes && times > 0) columns.offer(slot, value);
      else if (columns.extreme !== 0 && competes && value * columns.extreme === columns.best[slot])
        this.removed = Infinity;
      if (!Number.isFinite(columns.high[slot])) this.removed = Infinity;
      this.log.record(slot, 0, 0);
    };
    const slot = slots.whole ? 0 : slots.slots[run] + slots.offsets[cell - run * slots.run];
    if (slots.rolls.length === 0) return apply(slot, direct);
    slots.space.addressOf(slot, address);
    slots.climb(address, direct, (sign) => apply(slots.space.indexOf(address), sign));
  }

  private lostDigitsSince(position: number): boolean {
    const { high, low } = this.columns;
    let smallest = Infinity;
    this.log.forEachSince(position, (slot) => (smallest = Math.min(smallest, Math.abs(high[slot] + low[slot]))));
    return this.removed > SAFE_CANCELLATION * Math.max(smallest, 2 ** -10);
  }

  private addAll(): void {
    const { slots, columns, source } = this;
    columns.clear();
    const finer = this.finer();
    let { rolls } = slots;
    if (finer) rolls = addFiner(finer.totals, this.totals);
    else if (this.constant === 0) {
      if (!this.rest) columns.count.set(this.stored);
      (this.loops[Number(source.wild)] ??= compileSum(this.graph, source, slots, columns))();
    } else this.addEach();
    for (const roll of rolls) rollUp(columns, slots.space, roll);
    this.removed = 0;
    this.log.reset();
    this.graph.work.added += finer ? finer.slots.space.size : source.cells.size;
  }

  private get totals(): Totals {
    return { folds: this.plan.folds, slots: this.slots, columns: this.columns };
  }

  /** The fewest other totals of the source from which these follow, if some have just been added up afresh. */
  private finer(): Tallies | undefined {
    const isPlain = ({ plan, frame, present, slots, constant }: Tallies): boolean =>
      constant === 0 &&
      plan.groups.length === 0 &&
      plan.extreme === 0 &&
      present.every((at, axis) => at === axis) &&
      frame.length === present.length &&
      !slots.space.table;
    if (!isPlain(this)) return undefined;
    return this.siblings
      .filter((other) => other.tick === this.graph.tick && other.removed === 0 && other.layout && isPlain(other))
      .filter(({ slots }) => slots.space.size * this.graph.tuning.mergeCost <= this.source.cells.size)
      .filter(({ plan }) => refines(plan.folds, this.plan.folds))
      .sort((a, b) => a.slots.space.size - b.slots.space.size)
      .at(0);
  }

  private addEach(): void {
    const { slots, columns, rest } = this;
    const { values, size } = this.source.cells;
    const { run, whole, offsets, offsetSigns } = slots;
    for (let first = 0, r = 0; first < size; first += run, r++) {
      const base = whole ? 0 : slots.slots[r];
      const runSign = whole ? 1 : slots.signs[r];
      for (let i = 0; i < run && runSign !== 0; i++) {
        const sign = runSign * offsetSigns[i];
        if (sign === 0) continue;
        columns.include(base + offsets[i], values[first + i], sign, 1);
        if (rest) columns.include(base + offsets[i], this.backgroundAt(first + i), sign, -1);
        if (columns.extreme !== 0) columns.offer(base + offsets[i], values[first + i]);
      }
    }
  }

  private backgroundAt(cell: number): number {
    if (this.constant === undefined) this.source.space.addressOf(cell, this.sourceAddress);
    return this.constant ?? this.restAt(this.sourceAddress);
  }

  /** The background at one of the source's addresses, as the rest has counted it. */
  private restAt(address: Int32Array): number {
    const rest = this.rest as Tallies;
    for (let axis = 0; axis < this.restAxes.length; axis++) rest.sourceAddress[axis] = address[this.restAxes[axis]];
    const cell = rest.source.space.indexOf(rest.sourceAddress);
    return cell >= 0 ? rest.source.cells.values[cell] : (rest.constant ?? rest.restAt(rest.sourceAddress));
  }

  private reserve(): void {
    this.columns.reserve(this.slots.space.size);
    if (this.stored.length === this.columns.high.length) return;
    const stored = new Float64Array(this.columns.high.length);
    stored.set(this.stored);
    this.stored = stored;
  }
}
