import type { Block } from '../blocks/block.js';
import type { Graph } from '../blocks/graph.js';
import type { SumSlots } from '../blocks/sum-slots.js';
import { TallyColumns } from '../blocks/tally-columns.js';
import { evenCuts } from '../threads/pieces.js';
import { RangeLoop } from './range-loop.js';
import { BATCH, orderRuns, type RunOrder } from './run-order.js';
import { ERROR, Source } from './source.js';

/** Runs this long are worth treating as a whole. */
const LONG_RUN = 5;
/** A grand total is added up in this many parts, whether by one thread or two, so it does not depend on that. */
const PARTS = 32;

/** `ExactSum.add`, on a pair of places. */
const addExactly = (high: string, low: string, term: string): string =>
  `{ const x = ${term}, old = ${high}, sum = old + x, part = sum - old; ${low} += old - (sum - part) + (x - part); ${high} = sum; }`;

const isBlank = (value: string): string => `${value} === 0 && 1 / ${value} < 0`;

/**
 * The loops that add every stored cell of a block into its tally, for as long as its `wild` stays as it is. They take
 * the cells to be counted already, and only take blanks and errors off the counts.
 */
export function compileSum(graph: Graph, block: Block, slots: SumSlots, columns: TallyColumns): () => void {
  const dedicated = block.cells.size >= graph.tuning.dedicatedFrom;
  const writer = (into: TallyColumns = columns): SumWriter => new SumWriter(graph, block, slots, into, dedicated);
  const first = slots.whole ? inParts(writer, block, columns) : inOrder(writer(), slots);
  // Many totals are added up only once, so the runs are not sorted into batches until the second pass.
  const batches = dedicated && !slots.whole && slots.stride !== 0 && slots.run >= LONG_RUN;
  let later: Pass | undefined;
  let passes = 0;
  return () => (passes++ === 0 ? first(false) : (later ??= batches ? inBatches(writer, slots) : first)(true));
}

type Pass = (mayShare: boolean) => void;
type MakeWriter = (into?: TallyColumns) => SumWriter;

function inParts(writer: MakeWriter, block: Block, columns: TallyColumns): Pass {
  const parts = new TallyColumns(columns.extreme);
  const loop = writer(parts).allCells();
  parts.reserve(PARTS);
  return (mayShare) => {
    parts.clear();
    loop.run(evenCuts(block.cells.size, PARTS), mayShare);
    for (let part = 0; part < PARTS; part++) columns.merge(parts, part, 0, 1);
  };
}

function inOrder(writer: SumWriter, slots: SumSlots): Pass {
  const loop = writer.runs(1, null);
  return () => loop.run([0, slots.runCount], false);
}

function inBatches(writer: MakeWriter, slots: SumSlots): Pass {
  let order = orderRuns(slots);
  const [batches, singles] = [writer().runs(BATCH, () => order.batched), writer().runs(1, () => order.single)];
  return (mayShare) => {
    if (order.placements !== slots.placements) order = orderRuns(slots);
    batches.run(order.batched.cuts, mayShare);
    singles.run(order.single.cuts, mayShare);
  };
}

class SumWriter {
  private readonly source: Source = new Source();
  private readonly values: string;
  private readonly high: string;
  private readonly low: string;
  private readonly count: string;

  constructor(
    private readonly graph: Graph,
    private readonly block: Block,
    private readonly slots: SumSlots,
    private readonly columns: TallyColumns,
    private readonly dedicated: boolean,
  ) {
    const { source } = this;
    this.values = source.array('values', () => block.cells, 'values');
    [this.high, this.low, this.count] = (['high', 'low', 'count'] as const).map((part) =>
      source.array(part, () => columns, part),
    );
  }

  /** Adds a range of cells into the tally of their piece. */
  allCells(): RangeLoop {
    this.intoOne('from', this.source.define('(to - from) | 0'), 'piece', '1');
    return new RangeLoop(this.graph, this.source, { width: 1, dedicated: this.dedicated });
  }

  /** Adds a range of the runs, or of the batches of runs that `order` lists. */
  runs(batch: number, order: (() => RunOrder) | null): RangeLoop {
    const { source, slots } = this;
    const { run, stride } = slots;
    source.loop({ from: 'from', to: 'to', copies: run === 1 ? this.copies(6) : 1 }, (at) => {
      const runs = Array.from({ length: batch }, (_, i) =>
        order ? source.define(`${source.array('order', order, 'runs')}[${at} * ${batch} + ${i}]`) : at,
      );
      const firsts = runs.map((each) => source.define(`Math.imul(${each}, ${run})`));
      const base = source.define(`${source.array('slots', () => slots, 'slots')}[${runs[0]}]`);
      if (batch > 1) return this.intoMany(firsts, base, '1');
      const sign = source.define(`${source.array('signs', () => slots, 'signs')}[${runs[0]}]`);
      source.nest(`if (${sign} !== 0)`, () =>
        stride === 0 && run >= LONG_RUN ? this.intoOne(firsts[0], run, base, sign) : this.intoMany(firsts, base, sign),
      );
    });
    return new RangeLoop(this.graph, source, { width: batch * run, dedicated: this.dedicated });
  }

  /** Neighbours go to two lanes, which keeps the adders busy. */
  private intoOne(first: string, length: string | number, slot: string, sign: string): void {
    const { source, high, low } = this;
    const lanes = [0, 1].map(() => [source.declare('0'), source.declare('0')]);
    const blanks = source.declare('0');
    let copy = 0;
    source.loop({ from: 0, to: length, copies: this.copies(6) }, (at) => {
      const value = source.define(`${this.values}[(${first} + ${at}) | 0]`);
      const [laneHigh, laneLow] = lanes[copy++ % 2];
      this.take(value, slot, `${blanks}++;`, addExactly(laneHigh, laneLow, value));
    });
    for (const [laneHigh, laneLow] of lanes) {
      source.line(addExactly(`${high}[${slot}]`, `${low}[${slot}]`, `${sign} * ${laneHigh}`));
      source.line(`${low}[${slot}] += ${sign} * ${laneLow};`);
    }
    source.line(`${this.count}[${slot}] -= ${blanks};`);
  }

  private intoMany(firsts: readonly string[], base: string, sign: string): void {
    const { source } = this;
    const { run, stride } = this.slots;
    const offset = (part: 'offsets' | 'offsetSigns'): string => source.array(part, () => this.slots, part);
    source.loop({ from: 0, to: run, copies: this.copies(firsts.length > 1 ? 2 : 6) }, (at) => {
      const slot = source.define(
        `(${base} + ${stride === null ? `${offset('offsets')}[${at}]` : `Math.imul(${at}, ${stride})`}) | 0`,
      );
      const weight = stride === null ? source.define(`${sign} * ${offset('offsetSigns')}[${at}]`) : sign;
      source.nest(stride === null ? `if (${weight} !== 0)` : '', () => {
        const [high, low] = [this.high, this.low].map((column) => source.declare(`${column}[${slot}]`));
        for (const first of firsts) {
          const value = source.define(`${this.values}[(${first} + ${at}) | 0]`);
          this.take(
            value,
            slot,
            `${this.count}[${slot}]--;`,
            addExactly(high, low, weight === '1' ? value : `${weight} * ${value}`),
          );
        }
        source.line(`${this.high}[${slot}] = ${high}; ${this.low}[${slot}] = ${low};`);
      });
    });
  }

  private take(value: string, slot: string, uncount: string, add: string): void {
    const { source, columns } = this;
    const best = columns.extreme === 0 ? null : `${source.array('best', () => columns, 'best')}[${slot}]`;
    const offer = best
      ? `else if (${columns.extreme} * ${value} > ${best}) ${best} = ${columns.extreme} * ${value};`
      : '';
    const number = `if (${isBlank(value)}) ${uncount} ${offer} ${add}`;
    source.line(
      this.block.wild
        ? `if (${value} >= ${ERROR}) { ${uncount} ${source.object(columns)}.include(${slot}, ${value}, 1, 1); } else { ${number} }`
        : number,
    );
  }

  private copies(wanted: number): number {
    return this.dedicated ? wanted : 1;
  }
}
