import { Cursor } from '../../blocks/cursor.js';
import type { Candidates, Layer } from '../../instance/row-candidates.js';
import { CellMap } from '../../state/cell-map.js';
import { axisOf } from '../../terms/term.js';

export interface CountedLayer extends Layer {
  /** By dimension, then by member index: 1 for the members whose cells count. */
  masks: ReadonlyMap<number, Uint8Array>;
  /** The dimensions of the lines. */
  own: ReadonlySet<number>;
  isFilled(value: number): boolean;
}

/** How many filled cells of one block lie in each line of an axis. Edits keep it up to date at the cost of what they change. */
export class LineCounts {
  private readonly cursor: Cursor;
  /** By axis of the block, then by coordinate. */
  private readonly masks: Uint8Array[];
  private readonly ownAxes: number[];
  private readonly counts: CellMap;
  private readonly address: Int32Array;
  private readonly key: Int32Array;
  private hasMoved: boolean = false;

  constructor(private readonly layer: CountedLayer) {
    const axes = layer.axes.map(axisOf);
    this.masks = axes.map(({ dimension, offset, size }) =>
      (layer.masks.get(dimension.index) as Uint8Array).subarray(offset, offset + size),
    );
    this.ownAxes = axes.flatMap(({ dimension }, axis) => (layer.own.has(dimension.index) ? axis : []));
    this.counts = new CellMap(this.ownAxes.length);
    this.address = new Int32Array(axes.length);
    this.key = new Int32Array(this.ownAxes.length);
    this.cursor = new Cursor(layer.block);
    this.countAll();
    this.cursor.advance();
  }

  /** Follows the block: `moved` if a line has become filled or empty, `lost` if it has to be counted anew. */
  update(): 'same' | 'moved' | 'lost' {
    const { cursor, layer, address } = this;
    const { block, isFilled } = layer;
    block.refresh();
    if (cursor.lost) return 'lost';
    this.hasMoved = false;
    const count = (cell: number, by: number): void => {
      if (by === 0) return;
      block.space.addressOf(cell, address);
      if (this.masks.every((mask, axis) => mask[address[axis]])) this.add(by);
    };
    cursor.forEachChange((cell, before, after) => count(cell, Number(isFilled(after)) - Number(isFilled(before))));
    for (let cell = cursor.size; cell < block.cells.size; cell++)
      count(cell, Number(isFilled(block.cells.values[cell])));
    cursor.advance();
    return this.hasMoved ? 'moved' : 'same';
  }

  /** The filled lines, by member index. */
  lines(): Pick<Candidates, 'columns' | 'count'> {
    const axes = this.ownAxes.map((axis) => axisOf(this.layer.axes[axis]));
    const columns = axes.map(() => new Int32Array(this.counts.rows));
    let count = 0;
    this.counts.forEach((key) => {
      for (let c = 0; c < key.length; c++) columns[c][count] = key[c] + axes[c].offset;
      count++;
    });
    return {
      columns: new Map(axes.map(({ dimension }, c) => [dimension.index, columns[c].subarray(0, count)])),
      count,
    };
  }

  /** To the line of the cell at `this.address`. */
  private add(by: number): void {
    const { key, ownAxes, address, counts } = this;
    for (let c = 0; c < key.length; c++) key[c] = address[ownAxes[c]];
    const before = counts.get(key) ?? 0;
    counts.set(key, before + by || NaN);
    if (before === 0 || before + by === 0) this.hasMoved = true;
  }

  private countAll(): void {
    const { address, masks, layer } = this;
    const { space, cells } = layer.block;
    const { table, tableAxes, denseAxes, strides, width } = space;
    const allowed = masks.map((mask) => [...mask.keys()].filter((coordinate) => mask[coordinate]));
    const outer = denseAxes.filter((axis) => this.ownAxes.includes(axis));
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
