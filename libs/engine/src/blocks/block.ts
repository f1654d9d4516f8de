import type { Summary } from '../planner/facts.js';
import type { CellType } from '../storage/cell-codec.js';
import { Cells } from '../storage/cells.js';
import { ChangeLog } from '../storage/change-log.js';
import { Space } from '../storage/space.js';
import { axisOf, constantOf, type Term } from '../terms/term.js';
import type { Graph } from './graph.js';
import { isWild } from './tame.js';

/** A block of more cells does not look for the ones that a whole run has left unchanged. */
const COMPARED_UP_TO = 1 << 18;

let blocksMade = 0;
/** For the old values of a whole run. Fresh memory of that size costs more than the run itself. */
let spare: Float64Array | null = null;

/**
 * Values over some axes: a cube's details, some of its totals, or a part of a rule. The cells of `space` are stored,
 * and `background` gives all others. Blocks are lazy: `refresh` pulls what they need and follows its changes.
 */
export abstract class Block {
  readonly id: number = blocksMade++;
  cells: Cells;
  /** Over `variables`, and without loops. */
  background: Term;
  /** Whether a stored cell may be an error, or not tame. */
  wild: boolean = false;
  /** Counts changes to the space, the background and `wild`, on which readers' plans rely. */
  shape: number = 0;
  /** When it was last brought up to date. */
  tick: number = -1;
  readonly log: ChangeLog = new ChangeLog();
  private readonly summaries: Map<Summary<unknown>, { position: number; answer: unknown }> = new Map();
  private onDemand: ((address: Int32Array) => number) | null = null;

  constructor(
    protected readonly graph: Graph,
    readonly name: string,
    readonly variables: readonly Term[],
    readonly type: CellType,
  ) {
    this.cells = new Cells(new Space(this.sizes));
    this.background = graph.terms.blank;
  }

  refresh(): void {
    if (this.tick === this.graph.tick) return;
    this.update();
    this.tick = this.graph.tick;
  }

  protected abstract update(): void;

  /** Gives up its cells if it can calculate them again, as it will when next refreshed. */
  release(): void {}

  /** Forgets all cells, for `release`. */
  drop(): void {
    this.cells = new Cells(new Space(this.sizes));
    this.shape++;
    this.log.reset();
    this.graph.claim(this, 0);
  }

  /** The blocks that it is made from, or `null` if that is not settled. */
  abstract get sources(): readonly Block[] | null;

  get sizes(): number[] {
    return this.variables.map((variable) => axisOf(variable).size);
  }

  get space(): Space {
    return this.cells.space;
  }

  /** The background as a cell would hold it, if it is a constant. */
  get constantBackground(): number | undefined {
    const constant = constantOf(this.background);
    return constant === undefined ? undefined : this.graph.setting.codec.encode(constant);
  }

  /** The block must be up to date. */
  valueAt(address: Int32Array): number {
    const cell = this.cells.space.indexOf(address);
    if (cell >= 0) return this.cells.values[cell];
    return this.constantBackground ?? (this.onDemand ??= this.graph.onDemand(this.variables, this.background))(address);
  }

  /** For a dense block. */
  summarize<T>(summary: Summary<T>): T {
    let known = this.summaries.get(summary);
    if (known?.position !== this.log.end) {
      this.summaries.set(
        summary,
        (known = { position: this.log.end, answer: summary(this.cells.values, this.cells.size) }),
      );
    }
    return known.answer as T;
  }

  /** Takes a new layout. Returns whether the stored cells had to be given up. */
  layOut(space: Space, background: Term): boolean {
    const moved = this.shape === 0 || !space.equals(this.space);
    if (!moved && background === this.background) return false;
    if (moved) this.cells = new Cells(space);
    this.background = background;
    this.onDemand = null;
    this.shape++;
    this.log.reset();
    return moved;
  }

  setWild(wild: boolean): void {
    if (wild !== this.wild) this.shape++;
    this.wild = wild;
  }

  /** Changes one stored cell. */
  write(cell: number, value: number): void {
    const before = this.cells.values[cell];
    if (Object.is(before, value)) return;
    this.cells.values[cell] = value;
    this.log.record(cell, before, value);
    if (isWild(value)) this.setWild(true);
  }

  /** Call before writing all cells directly, with how many had a value, and call what it returns afterwards. */
  rewrite(oldSize: number): () => void {
    if (oldSize === 0 || oldSize > COMPARED_UP_TO) return () => this.log.reset();
    const before = spare && spare.length >= oldSize ? spare : new Float64Array(oldSize);
    if (before === spare) spare = null;
    before.set(this.cells.values.subarray(0, oldSize));
    return () => {
      if (before.length > (spare?.length ?? 0)) spare = before;
      const { values } = this.cells;
      let allowed = 32 + oldSize * this.graph.tuning.dirtyShare;
      for (let cell = 0; cell < oldSize; cell++) {
        if (Object.is(before[cell], values[cell])) continue;
        if (allowed-- < 0) return this.log.reset();
        this.log.record(cell, before[cell], values[cell]);
      }
    };
  }

  get bytes(): number {
    return this.cells.values.byteLength;
  }
}
