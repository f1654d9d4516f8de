import type { Member } from '#metadata';
import { compareKeys, type NameKey } from './member-names.js';

export interface LeafRange {
  readonly from: NameKey;
  readonly to: NameKey;
  /** The values that have arrived. `null` for a range in a part of the tree that is not attached. */
  readonly members: Set<Member> | null;
}

/**
 * Finds the first range that holds a value, in logarithmic time. The sorted ends of all ranges cut the line into
 * pieces: piece 2i is end i itself, and piece 2i + 1 what lies between it and the next. Each piece has one owner.
 */
export class LeafRanges {
  private readonly ends: NameKey[];
  private readonly owners: (LeafRange | undefined)[];

  constructor(ranges: readonly LeafRange[]) {
    this.ends = [...new Set(ranges.flatMap(({ from, to }) => [from, to]))].sort(compareKeys);
    this.owners = new Array<LeafRange | undefined>(this.ends.length * 2).fill(undefined);

    // Pieces that are taken point onwards, so that overlapping ranges do not walk over them again.
    const onwards = Int32Array.from({ length: this.owners.length + 1 }, (_, piece) => piece);
    const nextFree = (piece: number): number => {
      while (onwards[piece] !== piece) piece = onwards[piece] = onwards[onwards[piece]];
      return piece;
    };
    for (const range of ranges) {
      const last = this.pieceOf(range.to);
      for (let piece = nextFree(this.pieceOf(range.from)); piece <= last; piece = nextFree(piece)) {
        this.owners[piece] = range;
        onwards[piece] = piece + 1;
      }
    }
  }

  holding(key: NameKey): LeafRange | undefined {
    const piece = this.pieceOf(key);
    return piece < 0 ? undefined : this.owners[piece];
  }

  private pieceOf(key: NameKey): number {
    let [low, high] = [0, this.ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compareKeys(this.ends[middle], key);
      if (order === 0) return middle * 2;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return low * 2 - 1;
  }
}
