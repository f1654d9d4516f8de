import type { Operation } from '#metadata';
import { Space } from '../storage/space.js';
import { ANY } from '../storage/tuple-table.js';
import { axisOf, type Term } from '../terms/term.js';
import { Block } from './block.js';
import { Cursor } from './cursor.js';
import type { Graph } from './graph.js';
import { type Column, type Question, SortedScan } from './sorted-scan.js';

/** A sorted scan takes about as much memory, for each member, as this many cells. */
const CELLS_PER_MEMBER = 6;

/** What a scan over `variable` needs to know of each member, as dense blocks. */
export interface ScanColumns {
  variable: Term;
  /** The other variables of those blocks. Each combination of their members is a line. */
  lines: readonly Term[];
  filter: Block;
  keys: readonly Block[];
  data: readonly Block[];
}

/** The scan's result for these values, which are numbers. `name` must tell the question from all others. */
export function askIndex(graph: Graph, columns: ScanColumns, question: Question, name: string, wanted: Term[]): Term {
  const ids = (list: readonly { id: number }[]): string => list.map(({ id }) => id).join();
  const { variable, lines, filter, keys, data } = columns;
  const key = `scan index ${[[variable], lines, [filter], keys, data].map(ids).join(' ')} ${question.relations.join()} ${name}`;
  const index = graph.remember(key, () => new ScanIndex(graph, columns, question));
  return graph.terms.apply(index.ask, graph.terms.read(index), ...wanted);
}

/**
 * Sorts each line of a scan when it is first asked about. A line's cell holds its number, plus the count of lines for
 * each change to it since, so whoever asks about it depends on it.
 */
class ScanIndex extends Block {
  readonly ask: Operation;
  private readonly sorted: Map<number, SortedScan> = new Map();
  private readonly cursors: Cursor[];

  constructor(
    graph: Graph,
    private readonly columns: ScanColumns,
    private readonly question: Question,
  ) {
    super(graph, `a scan of ${axisOf(columns.variable).dimension.name}`, columns.lines, 'number');
    this.cursors = this.sources.map((source) => new Cursor(source));
    this.layOut(new Space(this.sizes), graph.terms.blank);
    this.cells.cover();
    for (let line = 0; line < this.cells.size; line++) this.cells.values[line] = line;
    const ask = (cell: number, ...wanted: number[]): number => this.lineAt(cell % this.cells.size).ask(wanted);
    this.ask = { name: this.name, result: 'number', apply: ask as Operation['apply'], onNumbers: ask };
  }

  get sources(): Block[] {
    const { filter, keys, data } = this.columns;
    return [filter, ...keys, ...data];
  }

  override get bytes(): number {
    return super.bytes + Float64Array.BYTES_PER_ELEMENT * this.cellsFor(this.sorted.size);
  }

  override release(): void {
    for (const line of this.sorted.keys()) this.forget(line);
    this.graph.claim(this, 0);
  }

  protected update(): void {
    this.graph.claim(this, this.cellsFor(this.cells.size));
    this.log.trim();
    for (const cursor of this.cursors) {
      const { block } = cursor;
      block.refresh();
      if (cursor.pending > this.sorted.size * axisOf(this.columns.variable).size * this.graph.tuning.dirtyShare)
        for (const line of this.sorted.keys()) this.forget(line);
      else cursor.forEachCell((cell) => this.forgetLinesAt(block, cell));
      cursor.advance();
    }
  }

  private cellsFor(lines: number): number {
    return CELLS_PER_MEMBER * lines * axisOf(this.columns.variable).size;
  }

  private forgetLinesAt(source: Block, cell: number): void {
    const address = new Int32Array(source.variables.length);
    source.space.addressOf(cell, address);
    const pattern = Int32Array.from(this.variables, (variable) => address[source.variables.indexOf(variable)] ?? ANY);
    this.space.forEachMatching(pattern, (line) => this.forget(line));
  }

  /** No reader has a result from a line that is not sorted, so only such a line needs to tell of a change. */
  private forget(line: number): void {
    if (this.sorted.delete(line)) this.write(line, this.cells.values[line] + this.cells.size);
  }

  private lineAt(line: number): SortedScan {
    const known = this.sorted.get(line);
    if (known) return known;
    this.refresh();
    const { variable, filter, keys, data } = this.columns;
    const address = new Int32Array(this.variables.length);
    this.space.addressOf(line, address);
    const columnOf = (source: Block): Column => {
      const strideOf = (along: Term): number => source.space.strides[source.variables.indexOf(along)] ?? 0;
      const first = this.variables.reduce((cell, along, axis) => cell + address[axis] * strideOf(along), 0);
      const stride = strideOf(variable);
      return (member) => source.cells.values[first + member * stride];
    };
    const { size } = axisOf(variable);
    const columns = { filter: columnOf(filter), keys: keys.map(columnOf), data: data.map(columnOf) };
    const sorted = new SortedScan(this.question, size, columns);
    this.sorted.set(line, sorted);
    this.graph.work.added += size;
    return sorted;
  }
}
