import { Cursor } from '../../blocks/cursor.js';
import type { Candidates, Layer } from '../../instance/row-candidates.js';
import { CellMap } from '../../state/cell-map.js';
import { product } from '../../storage/space.js';
import { axisOf } from '../../terms/term.js';

/** An array with a place for every possible line beats hashing, as long as it is not much larger than the data. */
const PLACES_PER_CELL = 6;
const MOST_PLACES = 2 ** 25;

/** How many filled cells lie in each line, by the member indexes along some dimensions of an axis. */
export class LineCounts {
  /** Set when a line becomes filled or empty. */
  hasMoved: boolean = false;
  private readonly counts: CellMap | Int32Array;
  private filledLines: number = 0;

  /** `extents` bound the indexes along each dimension, and `cells` is about how many will be counted. */
  constructor(
    readonly dimensions: readonly number[],
    private readonly parts: Candidates['parts'],
    private readonly extents: readonly number[],
    cells: number,
  ) {
    const places = product(extents);
    const isDense = places <= Math.min(PLACES_PER_CELL * cells, MOST_PLACES);
    this.counts = isDense ? new Int32Array(places) : new CellMap(dimensions.length);
  }

  add(line: Int32Array, by: number): void {
    const { counts, extents } = this;
    let before: number;
    if (counts instanceof CellMap) {
      before = counts.get(line) ?? 0;
      counts.set(line, before + by || NaN);
    } else {
      let place = 0;
      for (let c = 0; c < line.length; c++) place = place * extents[c] + line[c];
      before = counts[place];
      counts[place] = before + by;
    }
    if (before !== 0 && before + by !== 0) return;
    this.filledLines += before === 0 ? 1 : -1;
    this.hasMoved = true;
  }

  filled(): Candidates {
    const { counts, extents } = this;
    const columns = this.dimensions.map(() => new Int32Array(this.filledLines));
    let count = 0;
    if (counts instanceof CellMap)
      counts.forEach((line) => {
        for (let c = 0; c < line.length; c++) columns[c][count] = line[c];
        count++;
      });
    else
      for (let place = 0; place < counts.length; place++) {
        if (counts[place] === 0) continue;
        for (let c = extents.length - 1, rest = place; c >= 0; rest = (rest / extents[c--]) | 0)
          columns[c][count] = rest % extents[c];
        count++;
      }
    this.hasMoved = false;
    return {
      columns: new Map(this.dimensions.map((dimension, c) => [dimension, columns[c]])),
      count,
      parts: this.parts,
    };
  }
}

export interface CountedLayer extends Layer {
  /** By dimension, then by member index: 1 for the members whose cells count. */
  masks: ReadonlyMap<number, Uint8Array>;
  /** The member index along each dimension of the lines that the block has no axis for. */
  fixed: ReadonlyMap<number, number>;
  isFilled(value: number): boolean;
}

/** Counts the filled cells of one block into their lines, and follows edits at the cost of what they change. */
export class LayerCounter {
  private readonly cursor: Cursor;
  /** By axis of the block, then by coordinate. */
  private readonly masks: Uint8Array[];
  /** The axes of the block that tell lines apart. */
  private readonly own: { axis: number; offset: number; column: number }[];
  private readonly address: Int32Array;
  private readonly line: Int32Array;

  constructor(
    private readonly layer: CountedLayer,
    private readonly counts: LineCounts,
  ) {
    const axes = layer.axes.map(axisOf);
    this.masks = axes.map(({ dimension, offset, size }) =>
      (layer.masks.get(dimension.index) as Uint8Array).subarray(offset, offset + size),
    );
    this.own = axes
      .map(({ dimension, offset }, axis) => ({ axis, offset, column: counts.dimensions.indexOf(dimension.index) }))
      .filter(({ column }) => column >= 0);
    this.address = new Int32Array(axes.length);
    this.line = Int32Array.from(counts.dimensions, (dimension) => layer.fixed.get(dimension) ?? 0);
    this.cursor = new Cursor(layer.block);
    this.countAll();
    this.cursor.advance();
  }

  /** Returns false if the block has to be counted anew. */
  update(): boolean {
    const { cursor, layer, address } = this;
    const { block, isFilled } = layer;
    block.refresh();
    if (cursor.lost) return false;
    const count = (cell: number, by: number): void => {
      if (by === 0) return;
      block.space.addressOf(cell, address);
      if (this.masks.every((mask, axis) => mask[address[axis]])) this.add(by);
    };
    cursor.forEachChange((cell, before, after) => count(cell, Number(isFilled(after)) - Number(isFilled(before))));
    for (let cell = cursor.size; cell < block.cells.size; cell++)
      count(cell, Number(isFilled(block.cells.values[cell])));
    cursor.advance();
    return true;
  }

  /** To the line of the cell at `this.address`. */
  private add(by: number): void {
    for (const { axis, offset, column } of this.own) this.line[column] = this.address[axis] + offset;
    this.counts.add(this.line, by);
  }

  private countAll(): void {
    const { address, masks, layer } = this;
    const { space, cells } = layer.block;
    const { table, tableAxes, denseAxes, strides, width } = space;
    const allowed = masks.map((mask) => [...mask.keys()].filter((coordinate) => mask[coordinate]));
    const outer = denseAxes.filter((axis) => this.own.some((own) => own.axis === axis));
    const offsets = denseAxes
      .filter((axis) => !outer.includes(axis))
      .reduce(
        (all, axis) => all.flatMap((offset) => allowed[axis].map((coordinate) => offset + coordinate * strides[axis])),
        [0],
      );
    const countFrom = (first: number, depth: number): void => {
      if (depth < outer.length) {
        for (const coordinate of allowed[outer[depth]])
          countFrom(first + (address[outer[depth]] = coordinate) * strides[outer[depth]], depth + 1);
        return;
      }
      let filled = 0;
      for (let i = 0; i < offsets.length; i++) if (layer.isFilled(cells.values[first + offsets[i]])) filled++;
      if (filled > 0) this.add(filled);
    };
    for (let row = 0; row * width < cells.size; row++) {
      let c = 0;
      while (table && c < tableAxes.length && masks[tableAxes[c]][(address[tableAxes[c]] = table.columns[c][row])]) c++;
      if (c === tableAxes.length) countFrom(row * width, 0);
    }
  }
}
