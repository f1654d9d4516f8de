import type { Candidates, Layer } from '../../instance/row-candidates.js';
export interface CountedLayer extends Layer {
  /** By dimension, then by member index: 1 for the members whose cells count. */
  masks: ReadonlyMap<number, Uint8Array>;
  /** The dimensions of the lines. */
  own: ReadonlySet<number>;
  isFilled(value: number): boolean;
}
/** How many filled cells of one block lie in each line of an axis. Edits keep it up to date at the cost of what they change. */
export declare class LineCounts {
  private readonly layer;
  private readonly cursor;
  /** By axis of the block, then by coordinate. */
  private readonly masks;
  private readonly ownAxes;
  private readonly counts;
  private readonly address;
  private readonly key;
  private hasMoved;
  constructor(layer: CountedLayer);
  /** Follows the block: `moved` if a line has become filled or empty, `lost` if it has to be counted anew. */
  update(): 'same' | 'moved' | 'lost';
  /** The filled lines, by member index. */
  lines(): Pick<Candidates, 'columns' | 'count'>;
  /** To the line of the cell at `this.address`. */
  private add;
  private countAll;
}
