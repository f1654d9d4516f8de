import type { CellType } from '../storage/cell-codec.js';
import type { CellMemory } from '../storage/cell-memory.js';
import { Space } from '../storage/space.js';
import type { TupleTable } from '../storage/tuple-table.js';
import type { Term } from '../terms/term.js';
import { Block } from './block.js';
import { holdsWild } from './tame.js';
import type { Graph } from './graph.js';

/** Cells that were loaded or entered. */
export class InputBlock extends Block {
  readonly sources: readonly Block[] = [];
  private rowsAtLayout: number = 0;

  constructor(
    graph: Graph,
    name: string,
    variables: readonly Term[],
    type: CellType,
    private readonly memory: CellMemory,
  ) {
    super(graph, name, variables, type);
    this.adopt();
  }

  protected update(): void {
    this.log.trim();
    const { space } = this;
    const entries = this.memory.takeEntries();
    const places = entries.map(({ address }) => space.include(address));
    this.cells.cover();
    entries.forEach(({ value }, i) => this.write(places[i], value));
    // A layout chosen for a few rows may be a poor one for many.
    if (entries.length > 0 && space.table && space.table.size > 2 * this.rowsAtLayout + this.graph.tuning.denseUpTo) {
      this.memory.layOutAgain();
      this.adopt();
    }
    this.graph.claim(this, this.cells.size);
  }

  private adopt(): void {
    this.cells = this.memory.cells;
    this.cells.cover();
    this.wild = holdsWild(this.cells);
    this.rowsAtLayout = this.space.table?.size ?? 0;
    this.shape++;
    this.log.reset();
  }
}

/** An explicit set, as a block that is 1 at each tuple. */
export class SetBlock extends Block {
  readonly sources: readonly Block[] = [];

  constructor(graph: Graph, name: string, variables: readonly Term[], table: TupleTable) {
    super(graph, name, variables, 'number');
    this.layOut(
      new Space(
        this.sizes,
        table,
        variables.map((_, axis) => axis),
      ),
      graph.terms.blank,
    );
  }

  protected update(): void {
    const { size } = this.cells;
    if (size === this.space.size) return;
    this.cells.cover(false);
    this.cells.values.fill(1, size);
  }
}
