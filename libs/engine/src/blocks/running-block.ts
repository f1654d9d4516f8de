import { checked, DIV_ZERO, ExactSum, FIRST_ERROR, isBlank, isError, NOT_AVAILABLE } from '#metadata';
import { isMixedZero, type Term } from '../terms/term.js';
import { Block } from './block.js';
import { holdsWild } from './tame.js';
import { Cursor } from './cursor.js';
import type { Graph } from './graph.js';

/** A value that leaves the window and is this many times what remains may have cost the sum digits. */
const SAFE_CANCELLATION = 2 ** 40;

/** CUMSUM or CUMAVG of `source`, which must be dense along `axis`, over windows of `length` members. */
export function runningBlock(graph: Graph, source: Block, axis: number, length: number, average: boolean): Block {
  const window = Math.min(length, source.sizes[axis]);
  return graph.remember(
    `running ${source.id} ${axis} ${window} ${average}`,
    () => new RunningBlock(graph, source, axis, window, average),
  );
}

/** It has its source's space. One pass along each line of cells adds what enters the window and takes out what leaves. */
class RunningBlock extends Block {
  private cursor: Cursor;
  private readonly line: Float64Array;
  private readonly sum: ExactSum = new ExactSum();

  constructor(
    graph: Graph,
    private readonly source: Block,
    private readonly axis: number,
    private readonly window: number,
    private readonly average: boolean,
  ) {
    super(graph, source.name, source.variables, 'number');
    this.cursor = new Cursor(source);
    this.line = new Float64Array(source.sizes[axis]);
  }

  get sources(): Block[] {
    return [this.source];
  }

  override release(): void {
    this.drop();
    this.cursor = new Cursor(this.source);
  }

  protected update(): void {
    this.source.refresh();
    if (this.cursor.pending > 0) this.follow();
    this.cursor.advance();
  }

  private follow(): void {
    const { source, cursor, line } = this;
    const { space } = source;
    this.log.trim();
    if (cursor.lost) this.layOut(space, this.backgroundTerm());
    const oldSize = this.cells.size;
    this.graph.claim(this, space.size);
    this.cells.cover(false);
    const { values, size } = this.cells;
    const stride = space.strides[this.axis];
    if (cursor.pending > 16 + size * this.graph.tuning.dirtyShare) {
      const done = this.rewrite(oldSize);
      for (let slab = 0; slab < size; slab += stride * line.length) {
        for (let first = slab; first < slab + stride; first++) this.runLine(first, stride, values, first, stride);
      }
      this.setWild(holdsWild(this.cells));
      return done();
    }
    const firsts = new Set<number>();
    cursor.forEachCell((cell) => firsts.add(cell - (Math.floor(cell / stride) % line.length) * stride));
    for (const first of firsts) {
      this.runLine(first, stride, line, 0, 1);
      for (let i = 0; i < line.length; i++) this.write(first + i * stride, line[i]);
    }
  }

  private backgroundTerm(): Term {
    const { graph, source, axis, average } = this;
    const { terms } = graph;
    if (!source.space.table || source.background === terms.blank)
      return average && source.space.table ? terms.constant(DIV_ZERO) : terms.zero;
    if (source.background === terms.zero || (!average && isMixedZero(source.background))) return terms.zero;
    const along = source.variables[axis];
    const variables = source.variables.filter(
      (variable) => variable === along || source.background.free.includes(variable),
    );
    return terms.read(
      runningBlock(
        graph,
        graph.blockOf(source.background, variables, [along]),
        variables.indexOf(along),
        this.window,
        average,
      ),
    );
  }

  /** The usual case, in which nothing leaves the window and nothing can fail, with `ExactSum` written out. */
  private runTameLine(first: number, stride: number, results: Float64Array, into: number, step: number): void {
    const { values } = this.source.cells;
    const { average, window } = this;
    for (let i = 0, high = 0, low = 0, count = 0; i < window; i++) {
      const value = values[first + i * stride];
      const sum = high + value;
      const part = sum - high;
      low += high - (sum - part) + (value - part);
      high = sum;
      if (!average) results[into + i * step] = high + low;
      else {
        if (!isBlank(value)) count++;
        results[into + i * step] = count === 0 ? DIV_ZERO : (high + low) / count + 0;
      }
    }
    this.graph.work.run += window;
  }

  private runLine(first: number, stride: number, results: Float64Array, into: number, step: number): void {
    if (this.window === this.line.length && !this.source.wild)
      return this.runTameLine(first, stride, results, into, step);
    const { values } = this.source.cells;
    const { sum, window, average } = this;
    const { length } = this.line;
    sum.high = sum.low = 0;
    // `error` is the place of the first error in the window, or else the place after it.
    for (let i = 0, count = 0, error = 0; i < length; i++) {
      const entering = values[first + i * stride];
      if (counts(entering)) {
        sum.add(entering);
        count++;
      }
      const leaving = i >= window ? values[first + (i - window) * stride] : NOT_AVAILABLE;
      if (counts(leaving)) {
        sum.add(-leaving);
        if (--count === 0) sum.high = sum.low = 0;
        else if (!(Math.abs(leaving) <= SAFE_CANCELLATION * Math.abs(sum.total))) {
          sum.high = sum.low = 0;
          for (let j = i - window + 1; j <= i; j++)
            if (counts(values[first + j * stride])) sum.add(values[first + j * stride]);
        }
      }
      if (error <= i - window) error++;
      while (error <= i && values[first + error * stride] <= NOT_AVAILABLE) error++;
      const total = error <= i ? values[first + error * stride] : checked(sum.total);
      results[into + i * step] = !average || isError(total) ? total : count === 0 ? DIV_ZERO : total / count + 0;
    }
    this.graph.work.run += length;
  }
}

const counts = (value: number): boolean => value < FIRST_ERROR && !isBlank(value);
