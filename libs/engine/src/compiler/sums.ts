import type { Block } from '../blocks/block.js';
import type { SumSlots } from '../blocks/sum-slots.js';
import type { TallyColumns } from '../blocks/tally-columns.js';
import { ERROR, inChunks, Source } from './source.js';

/** Runs this long are worth treating as a whole. */
const LONG_RUN = 5;
/** How many runs with the same slot are added together, so that each tally is loaded and stored once for them all. */
const BATCH = 4;

type Range = (from: number, to: number) => void;

/** `ExactSum.add`, on a pair of places. */
const addExactly = (high: string, low: string, term: string): string =>
  `{ const x = ${term}, old = ${high}, sum = old + x, part = sum - old; ${low} += old - (sum - part) + (x - part); ${high} = sum; }`;

const isBlank = (value: string): string => `${value} === 0 && 1 / ${value} < 0`;

/**
 * The loops that add every stored cell of a block into its tally, for as long as its `wild` stays as it is. They take
 * the cells to be counted already, and only take blanks and errors off the counts.
 */
export function compileSum(block: Block, slots: SumSlots, columns: TallyColumns, dedicated: boolean): () => void {
  const { run, stride, whole } = slots;
  const writer = (): SumWriter => new SumWriter(block, slots, columns, dedicated);
  if (whole) {
    const code = writer().allCells();
    return () => inChunks(block.cells.size, 1, false, code());
  }
  if (stride === 0 || run < LONG_RUN || !dedicated) {
    const code = writer().runs(1, null);
    return () => inChunks(slots.runCount, run, false, code());
  }
  let order = { batched: new Int32Array(0), single: new Int32Array(0), placements: -1 };
  const [batches, singles] = [writer().runs(BATCH, () => order.batched), writer().runs(1, () => order.single)];
  return () => {
    if (order.placements !== slots.placements) order = { ...batchesOf(slots), placements: slots.placements };
    inChunks(order.batched.length / BATCH, BATCH * run, false, batches());
    inChunks(order.single.length, run, false, singles());
  };
}

/** Sorts the runs into full batches of one slot and the sign 1, each as early as it is complete, and those left over. */
function batchesOf({ slots, signs, runCount }: SumSlots): {
  batched: Int32Array<ArrayBuffer>;
  single: Int32Array<ArrayBuffer>;
} {
  const waiting = new Map<number, number[]>();
  const [batched, single]: number[][] = [[], []];
  for (let run = 0; run < runCount; run++) {
    if (signs[run] < 0) single.push(run);
    if (signs[run] <= 0) continue;
    const batch = waiting.get(slots[run]) ?? [];
    if (batch.push(run) === 1) waiting.set(slots[run], batch);
    if (batch.length === BATCH) batched.push(...batch.splice(0));
  }
  return { batched: Int32Array.from(batched), single: Int32Array.from([...single, ...[...waiting.values()].flat()]) };
}

class SumWriter {
  private readonly source: Source = new Source();
  private readonly values: string;
  private readonly high: string;
  private readonly low: string;
  private readonly count: string;

  constructor(
    private readonly block: Block,
    private readonly slots: SumSlots,
    private readonly columns: TallyColumns,
    private readonly dedicated: boolean,
  ) {
    const { source } = this;
    this.values = source.current('values', () => block.cells.values);
    [this.high, this.low, this.count] = (['high', 'low', 'count'] as const).map((part) =>
      source.current(part, () => columns[part]),
    );
  }

  /** Adds a range of cells into the only tally. */
  allCells(): () => Range {
    this.intoOne('from', this.source.define('(to - from) | 0'), '0', '1');
    return this.source.build('from, to', this.dedicated);
  }

  /** Adds a range of the runs, or of the batches of runs that `order` lists. */
  runs(batch: number, order: (() => Int32Array) | null): () => Range {
    const { source, slots } = this;
    const { run, stride } = slots;
    source.loop({ from: 'from', to: 'to', copies: run === 1 ? this.copies(6) : 1 }, (at) => {
      const runs = Array.from({ length: batch }, (_, i) =>
        order ? source.define(`${source.current('order', order)}[${at} * ${batch} + ${i}]`) : at,
      );
      const firsts = runs.map((each) => source.define(`Math.imul(${each}, ${run})`));
      const base = source.define(`${source.current('slots', () => slots.slots)}[${runs[0]}]`);
      if (batch > 1) return this.intoMany(firsts, base, '1');
      const sign = source.define(`${source.current('signs', () => slots.signs)}[${runs[0]}]`);
      source.nest(`if (${sign} !== 0)`, () =>
        stride === 0 && run >= LONG_RUN ? this.intoOne(firsts[0], run, base, sign) : this.intoMany(firsts, base, sign),
      );
    });
    return source.build('from, to', this.dedicated);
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
    const { run, stride, offsets, offsetSigns } = this.slots;
    source.loop({ from: 0, to: run, copies: this.copies(firsts.length > 1 ? 2 : 6) }, (at) => {
      const slot = source.define(
        `(${base} + ${stride === null ? `${source.object(offsets)}[${at}]` : `Math.imul(${at}, ${stride})`}) | 0`,
      );
      const weight = stride === null ? source.define(`${sign} * ${source.object(offsetSigns)}[${at}]`) : sign;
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
    const best = columns.extreme === 0 ? null : `${source.current('best', () => columns.best)}[${slot}]`;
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
