import type { BoundCube } from '#metadata';
import type { CellType } from '../storage/cell-codec.js';
import { TupleTable } from '../storage/tuple-table.js';
import type { Term } from '../terms/term.js';
import { Block } from './block.js';
import { holdsWild } from './tame.js';
import type { Graph } from './graph.js';

/** Calculates one block, or several that need each other. */
export abstract class Producer {
  /** It is being brought up to date. */
  busy: boolean = false;
  /** Some cell was stopped because other cells ran away, so a change to any cell may be a change to that one. */
  protected wasCutShort: boolean = false;
  private tick: number = -1;

  constructor(protected readonly graph: Graph) {}

  refresh(): void {
    if (this.tick === this.graph.tick) return;
    this.busy = true;
    try {
      this.update();
    } finally {
      this.busy = false;
    }
    this.tick = this.graph.tick;
  }

  /** For the profile: why its rules are not compiled or not sparse, if so. */
  abstract get notes(): { interpreted: string | null; dense: string | null };

  abstract get sources(): readonly Block[] | null;

  /** Forgets its plan and its outputs' cells, unless another output has been used since the last change. */
  release(): void {
    if (this.tick !== this.graph.tick) this.forget();
  }

  /** For all calculating of cells. */
  protected running(work: () => void): void {
    const { cutShort } = this.graph.setting;
    const { count } = cutShort;
    this.graph.trails.during(work);
    this.wasCutShort = cutShort.count > count;
  }

  protected forget(): void {}

  protected abstract update(): void;

  /**
   * Whether the outputs have just taken over restored cells, which stand as they are. Without `allValid`, the layout
   * may store other cells than before; but then the rules keep no state that running them would change.
   */
  protected acceptRestored(outputs: readonly OutputBlock[], allValid: boolean): boolean {
    const { restored } = this.graph.store;
    if (
      restored.size === 0 ||
      !outputs.map(({ cube }) => cube !== null && restored.delete(cube)).every(Boolean) ||
      !allValid
    )
      return false;
    for (const output of outputs) output.setWild(holdsWild(output.cells));
    return true;
  }
}

export interface OutputDescription {
  name: string;
  type: CellType;
  /** Set if the block has the details of that cube. */
  cube?: BoundCube;
}

export class OutputBlock extends Block {
  readonly cube: BoundCube | null;
  private entered: TupleTable | null = null;

  constructor(
    graph: Graph,
    readonly producer: Producer,
    { name, type, cube }: OutputDescription,
    variables: readonly Term[],
  ) {
    super(graph, name, variables, type);
    this.cube = cube ?? null;
  }

  get sources(): readonly Block[] | null {
    return this.producer.busy ? null : this.producer.sources;
  }

  override release(): void {
    if (!this.cube) this.producer.release();
  }

  protected update(): void {
    this.producer.refresh();
  }

  /** The addresses that hold state: those that did when this was first asked for, and those entered since. */
  enteredTable(): TupleTable {
    return this.entered ?? this.noteHeld();
  }

  /** Counts every cell that now has a value among those that hold state. */
  noteHeld(): TupleTable {
    const { columns, values } = this.graph.store.details(this.cube as BoundCube).list();
    (this.entered ??= new TupleTable(this.sizes)).addAll(columns, values.length);
    return this.entered;
  }

  /** All outputs that share a table must do this before any grows. */
  noteEntries(): void {
    if (this.entered)
      for (const { address } of this.graph.store.details(this.cube as BoundCube).waiting()) this.entered.add(address);
  }

  /**
   * Extends the cells over new rows, and for a cube that keeps state, takes over what it held and was given since.
   * Returns the cells that were entered.
   */
  grow(): number[] {
    const { store } = this.graph;
    const memory =
      this.cube && (store.remembers(this.cube) || store.restored.has(this.cube)) ? store.details(this.cube) : null;
    this.log.trim();
    this.space.table?.refresh();
    this.graph.claim(this, this.space.size);
    this.cells.cover(memory !== null);
    if (!memory) return [];
    if (memory.cells !== this.cells) {
      const { columns, values } = memory.cells.list();
      const address = new Int32Array(columns.length);
      values.forEach((value, i) => {
        for (let axis = 0; axis < columns.length; axis++) address[axis] = columns[axis][i];
        const cell = this.space.indexOf(address);
        if (cell >= 0) this.cells.values[cell] = value;
      });
      memory.cells = this.cells;
    }
    return memory.takeEntries().map(({ address, value }) => {
      const cell = this.space.indexOf(address);
      this.write(cell, value);
      return cell;
    });
  }
}
