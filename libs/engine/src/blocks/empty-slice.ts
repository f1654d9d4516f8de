import { UNIFORM } from '../planner/facts.js';
import { Space } from '../storage/space.js';
import type { TupleTable } from '../storage/tuple-table.js';
import type { Term } from '../terms/term.js';
import { Block } from './block.js';
import type { Graph } from './graph.js';

/** The background of a solved block whose slices outside its table are all alike: the cells of any one of them. */
export class EmptySlice extends Block {
  /** Counts through the tuples that the table could have, up to the first that it lacks. */
  private candidate: number = 0;

  constructor(
    graph: Graph,
    private readonly whole: Block,
  ) {
    super(
      graph,
      whole.name,
      whole.space.denseAxes.map((axis) => whole.variables[axis]),
      whole.type,
    );
    this.layOut(new Space(this.sizes), graph.terms.blank);
    graph.checkRoom(graph.owner, this.space.size);
    this.cells.cover();
  }

  get sources(): Block[] {
    return [this.whole];
  }

  protected update(): void {
    this.whole.refresh();
  }

  /** Takes the slice's values, and returns the term for them. */
  solve(valueAt: (address: Int32Array) => number): Term {
    const { space } = this.whole;
    const { terms, setting } = this.graph;
    const address = new Int32Array(space.sizes.length);
    if (!this.findAbsent(space.table as TupleTable, address)) return terms.blank;
    const within = new Int32Array(this.variables.length);
    this.log.trim();
    for (let cell = 0; cell < this.cells.size; cell++) {
      this.space.addressOf(cell, within);
      space.denseAxes.forEach((axis, i) => (address[axis] = within[i]));
      this.write(cell, valueAt(address));
    }
    const uniform = this.summarize(UNIFORM);
    return Number.isNaN(uniform) ? terms.read(this) : terms.constant(setting.codec.decode(uniform, this.type));
  }

  private findAbsent(table: TupleTable, address: Int32Array): boolean {
    const tuples = new Space(table.extents);
    const tuple = new Int32Array(table.extents.length);
    for (; this.candidate < tuples.size; this.candidate++) {
      tuples.addressOf(this.candidate, tuple);
      if (table.find(tuple) >= 0) continue;
      this.whole.space.tableAxes.forEach((axis, column) => (address[axis] = tuple[column]));
      return true;
    }
    return false;
  }
}
