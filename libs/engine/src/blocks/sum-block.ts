import { BLANK, checked, DIV_ZERO, errorOfKind, FIRST_ERROR, isBlank, isError, NOT_AVAILABLE } from '#metadata';
import { Tally } from '../interpreter/tally.js';
import { UNIFORM } from '../planner/facts.js';
import { Space } from '../storage/space.js';
import { axisOf, type Term } from '../terms/term.js';
import { Block } from './block.js';
import { isWild, TAME } from './tame.js';
import type { Graph } from './graph.js';
import { type SumPlan, sumPlanKey } from './sum-plan.js';
import { type Tallies, talliesOf } from './tallies.js';
import type { TallyColumns } from './tally-columns.js';
import { ZeroSearch } from './zero-search.js';

/** What to make of a tally: an aggregate cell (`total`), or the result of DSUM and its kin. */
export interface Finish {
  kind: 'total' | 'sum' | 'average' | 'max' | 'min';
  skipsNotAvailable: boolean;
}

/** The block that adds up `source` by the plan. */
export function sumBlock(graph: Graph, source: Block, plan: SumPlan, finish: Finish): Block {
  const frame = source.variables.map(axisOf);
  return finishing(
    graph,
    talliesOf(
      graph,
      source,
      frame,
      frame.map((_, axis) => axis),
      plan,
    ),
    finish,
  );
}

function finishing(graph: Graph, tallies: Tallies, finish: Finish): SumBlock {
  const { source, frame, present, plan } = tallies;
  const key = `sum ${source.id} ${frame.map(({ id }) => id).join()} ${present.join()} ${sumPlanKey(plan)} ${finish.kind} ${finish.skipsNotAvailable}`;
  return graph.remember(key, () => new SumBlock(graph, tallies, finish));
}

/** Where the block's axes stand in a place: those of its tallies, and the rolled ones that their source lacks. */
const outputsOf = ({ outputs, repeats }: Tallies): number[] => [
  ...outputs,
  ...repeats.filter(({ rolled }) => rolled).map(({ axis }) => axis),
];

function variablesOf(graph: Graph, tallies: Tallies): Term[] {
  const { frame, plan } = tallies;
  const axes = outputsOf(tallies).map((at) => {
    if (at >= frame.length) return plan.groups[at - frame.length].target;
    return plan.folds[at].kind === 'roll' ? graph.terms.axis(frame[at].dimension.index, 'aggregates') : frame[at];
  });
  return graph.terms.variablesOver(axes);
}

/** The values of some tallies. Where no stored cell contributes, the background is the same for the tallies' rest. */
class SumBlock extends Block {
  private readonly outputs: number[];
  private readonly place: Int32Array;
  private readonly address: Int32Array;
  private readonly tally: Tally = new Tally();
  private seen: { position: number; version: number; rest: Tallies | null; restVersion?: number } = {
    position: -1,
    version: -1,
    rest: null,
  };
  private zeros: { search: ZeroSearch; version: number; totals: Term } | null = null;

  constructor(
    graph: Graph,
    private readonly tallies: Tallies,
    private readonly finish: Finish,
  ) {
    super(graph, tallies.source.name, variablesOf(graph, tallies), 'number');
    this.outputs = outputsOf(tallies);
    this.place = new Int32Array(tallies.frame.length + tallies.plan.groups.length);
    this.address = new Int32Array(this.outputs.length);
  }

  get sources(): Block[] {
    const { source, plan } = this.tallies;
    return [source, ...plan.groups.map(({ key }) => key), ...(this.zeros ? [this.zeros.search.watch] : [])];
  }

  override get bytes(): number {
    return super.bytes + this.tallies.bytes;
  }

  override release(): void {
    this.drop();
    this.seen = { position: -1, version: -1, rest: null };
    this.tallies.release();
  }

  protected update(): void {
    this.tallies.refresh();
    const zerosMoved = this.finish.kind === 'total' && this.followZeros();
    if (zerosMoved || this.tallies.version !== this.seen.version) this.follow(zerosMoved);
  }

  /** Returns whether a total that the tallies take for blank may have changed. */
  private followZeros(): boolean {
    const { zeros } = this;
    const search = ZeroSearch.for(this.graph, this.tallies, zeros?.search ?? null);
    search?.watch.refresh();
    const version = search?.watch.cells.values[0] ?? 0;
    if (search === (zeros?.search ?? null) && version === (zeros?.version ?? 0)) return false;
    this.zeros = search && {
      search,
      version,
      totals: search === zeros?.search ? zeros.totals : search.totalsTerm(this.variables, this.outputs),
    };
    return true;
  }

  private follow(all: boolean): void {
    const { tallies, seen } = this;
    const { rest, log } = tallies;
    const aligned = this.outputs.length === tallies.outputs.length;
    const slots = tallies.slots.space;
    const space = aligned ? slots : new Space(this.sizes, slots.table, slots.tableAxes);
    this.log.trim();
    const moved = this.layOut(space, space.table ? this.backgroundTerm() : this.graph.terms.blank);
    const oldSize = this.cells.size;
    this.graph.claim(this, space.size);
    this.cells.cover(false);
    const { values, size } = this.cells;
    const restMoved = rest !== seen.rest || rest?.version !== seen.restVersion;
    if (all || moved || !aligned || restMoved || !log.reaches(seen.position)) {
      const done = this.rewrite(oldSize);
      this.setWild(this.finishAll(values, size, aligned));
      done();
    } else {
      log.forEachSince(seen.position, (cell) => this.write(cell, this.totalAt(cell, true)));
      for (let cell = oldSize; cell < size; cell++) this.write(cell, this.totalAt(cell, true));
    }
    this.seen = { position: log.end, version: tallies.version, rest, restVersion: rest?.version };
  }

  private backgroundTerm(): Term {
    const { graph, tallies, finish } = this;
    const { rest, plan } = tallies;
    if (!rest) return this.zeros?.totals ?? graph.terms.constant(this.finished(new Tally(), 0));
    const noneIsEmpty = plan.groups.length === 0 && rest.repeats.every(({ routes }) => !routes.counts.includes(0));
    if (tallies.restIsZero && (noneIsEmpty || (finish.kind !== 'total' && finish.kind !== 'average')))
      return graph.terms.zero;
    const block = finishing(graph, rest, finish);
    block.refresh();
    const uniform = block.space.table ? NaN : block.summarize(UNIFORM);
    if (!Number.isNaN(uniform)) return graph.terms.constant(uniform);
    return graph.terms.read(
      block,
      block.outputs.map((at) => this.variables[this.outputs.indexOf(at)]),
    );
  }

  /** Returns whether any value is wild. */
  private finishAll(values: Float64Array, size: number, aligned: boolean): boolean {
    const { columns, rest, repeats } = this.tallies;
    const { kind } = this.finish;
    const isPlain =
      aligned && !rest && repeats.length === 0 && columns.errors.length === 0 && (kind === 'total' || kind === 'sum');
    let wild = false;
    for (let cell = 0; cell < size; cell++) {
      if (isPlain) cell = finishPlain(values, columns, cell, size);
      if (cell < size) wild = isWild((values[cell] = this.totalAt(cell, aligned))) || wild;
    }
    return wild;
  }

  private totalAt(cell: number, aligned: boolean): number {
    const total = this.talliedAt(cell, aligned);
    return this.zeros && isBlank(total) && this.zeros.search.finds(this.placeOf(cell)) ? 0 : total;
  }

  private placeOf(cell: number): Int32Array {
    const { place, address } = this;
    this.space.addressOf(cell, address);
    for (let axis = 0; axis < address.length; axis++) place[this.outputs[axis]] = address[axis];
    return place;
  }

  private talliedAt(cell: number, aligned: boolean): number {
    const { tallies, tally } = this;
    const { columns, rest } = tallies;
    const { kind } = this.finish;
    if (aligned && columns.errors.length === 0 && tallies.repeats.length === 0 && tallies.restIsZero) {
      // Over a background of 0, the count is that of the blanks, negated.
      const isFilled = rest
        ? columns.count[cell] === 0 && (tallies.stored[cell] > 0 || columns.high[cell] !== 0)
        : columns.count[cell] > 0;
      if (kind === 'sum' || (kind === 'total' && isFilled))
        return rest || isFilled ? checked(columns.high[cell] + columns.low[cell]) : 0;
      if (kind === 'total' && !rest) return BLANK;
    }
    tally.clear();
    tallies.addTo(tally, this.placeOf(cell));
    return this.finished(tally, columns.extreme === 0 ? 0 : this.best(cell));
  }

  /** The background, which is a constant here, competes if it has a cell in the total. */
  private best(cell: number): number {
    const { columns, rest, stored } = this.tallies;
    const slot = rest ? rest.slotAt(this.place) : -1;
    if (!rest || slot < 0) return columns.extreme * columns.best[cell];
    const background = new Tally();
    rest.addTo(background, this.place);
    return (
      columns.extreme *
      Math.max(columns.best[cell], background.count > stored[cell] ? rest.columns.best[slot] : -Infinity)
    );
  }

  private finished(tally: Tally, best: number): number {
    const { kind, skipsNotAvailable } = this.finish;
    if (kind === 'total') return tally.value;
    if (tally.errors.length > 0) {
      const errors = tally.errors
        .flatMap((times, at) => (times > 0 ? errorOfKind(at) : []))
        .filter((error) => !skipsNotAvailable || error !== NOT_AVAILABLE);
      if (errors.length > 0) return errors.length === 1 ? errors[0] : this.firstError();
    }
    if (tally.count <= 0) return kind === 'average' ? DIV_ZERO : 0;
    if (kind === 'max' || kind === 'min') return best + 0;
    const sum = checked(tally.total);
    return kind === 'sum' || isError(sum) ? sum : sum / tally.count + 0;
  }

  /** A scan gives the first error that it meets, which counts cannot tell where there are several kinds. */
  private firstError(): number {
    const { source, present, plan, frame } = this.tallies;
    const scanned = plan.folds.findIndex(({ kind }) => kind === 'collapse');
    const place = this.place.slice();
    const over = (axes: readonly number[]): Int32Array => Int32Array.from(axes, (axis) => place[axis]);
    for (place[scanned] = 0; place[scanned] < frame[scanned].size; place[scanned]++) {
      if (!plan.groups.every(({ key, axes }, g) => key.valueAt(over(axes)) === place[frame.length + g])) continue;
      const value = source.valueAt(over(present));
      if (value >= FIRST_ERROR && !(this.finish.skipsNotAvailable && value === NOT_AVAILABLE)) return value;
    }
    throw new Error(`The errors counted in ${this.name} are not there`);
  }
}

/** Rounds filled and tame sums, from `cell` on, and gives the first other cell. It makes no call, for speed. */
function finishPlain(values: Float64Array, { high, low, count }: TallyColumns, cell: number, size: number): number {
  for (; cell < size; cell++) {
    const sum = high[cell] + low[cell];
    if (!(count[cell] > 0 && Math.abs(sum) < TAME)) break;
    values[cell] = sum + 0;
  }
  return cell;
}
