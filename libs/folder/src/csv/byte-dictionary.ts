import { checkDistinctCount } from '../values/raw-column.js';

const SHORT = 8;
const MULTIPLIER = 0x9e3779b1 | 0;
/** Entry `n + 4` keeps the first `n` bytes of a word. */
const BYTE_MASKS = Int32Array.of(0, 0, 0, 0, 0, 0xff, 0xffff, 0xffffff, -1, -1, -1, -1, -1);

/**
 * Numbers the distinct ranges of a file's bytes in order of first appearance.
 *
 * `slots` is an open-addressed table, at most half full, of four integers per slot: code + 1 (0 marks a free slot),
 * length, and two words. For a range of up to 8 bytes the words are the bytes themselves, so a look-up touches
 * nothing else. For a longer one they are its hash and the offset of its first appearance.
 */
export class ByteDictionary {
  readonly texts: string[] = [];
  private readonly view: DataView;
  /** Starts tiny, so that it has grown before the optimiser can take it for a constant. */
  private slots: Int32Array = new Int32Array(4 * 2);
  private shift = 32 - 1;
  /** Differs from run to run, so that no file is always slow to hash. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  constructor(private readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Writes the code of each range; `bounds` holds their starts and ends. */
  encode(bounds: Int32Array, codes: Int32Array): void {
    for (let index = 0; (index = this.encodeKnown(bounds, codes, index)) < codes.length; index++) {
      codes[index] = this.codeOf(bounds[2 * index], bounds[2 * index + 1]);
    }
  }

  codeOf(start: number, end: number): number {
    const length = end - start;
    if (length > SHORT) return this.codeOfLong(start, length);
    const low = this.word(start, length);
    const high = this.word(start + 4, length - 4);
    const { slots } = this;
    for (let slot = this.home(low, high); ; slot = (slot + 4) & (slots.length - 1)) {
      if (slots[slot] === 0) return this.insert(slot, start, length, low, high);
      if (slots[slot + 2] === low && slots[slot + 3] === high && slots[slot + 1] === length) return slots[slot] - 1;
    }
  }

  /** The common case alone: goes on while ranges are short and known, and returns the index of the first other. */
  private encodeKnown(bounds: Int32Array, codes: Int32Array, from: number): number {
    const { view, slots } = this;
    const lastStart = (this.bytes.length - SHORT) | 0;
    const mask = (slots.length - 1) | 0;
    const masks = BYTE_MASKS;
    const count = codes.length | 0;
    let slot = 0;
    for (let index = from; index < count; index++) {
      const start = bounds[index << 1];
      const length = (bounds[(index << 1) + 1] - start) | 0;
      if (length > SHORT || start > lastStart) return index;
      const low = view.getInt32(start, true) & masks[length + 4];
      const high = view.getInt32(start + 4, true) & masks[length];
      // Sorted files repeat a name for many rows, so the last slot is tried first.
      if (((slots[slot + 2] ^ low) | (slots[slot + 3] ^ high) | (slots[slot + 1] ^ length)) !== 0 || length === 0) {
        slot = this.home(low, high);
        while (
          slots[slot] !== 0 &&
          ((slots[slot + 2] ^ low) | (slots[slot + 3] ^ high) | (slots[slot + 1] ^ length)) !== 0
        ) {
          slot = (slot + 4) & mask;
        }
        if (slots[slot] === 0) return index;
      }
      codes[index] = slots[slot] - 1;
    }
    return codes.length;
  }

  private codeOfLong(start: number, length: number): number {
    const { slots, view } = this;
    const last = length - 4;
    let hash = this.seed ^ view.getInt32(start + last, true);
    for (let at = 0; at < last; at += 4) {
      hash = Math.imul(hash, MULTIPLIER);
      hash ^= (hash >>> 15) ^ view.getInt32(start + at, true);
    }
    for (let slot = this.home(hash, 0); ; slot = (slot + 4) & (slots.length - 1)) {
      if (slots[slot] === 0) return this.insert(slot, start, length, hash, start);
      if (slots[slot + 2] !== hash || slots[slot + 1] !== length) continue;
      const first = slots[slot + 3];
      let at = 0;
      while (at < last && view.getInt32(first + at, true) === view.getInt32(start + at, true)) at += 4;
      if (at >= last && view.getInt32(first + last, true) === view.getInt32(start + last, true)) return slots[slot] - 1;
    }
  }

  /** The first `length` bytes at an offset, up to four, as an integer. */
  private word(start: number, length: number): number {
    let word = 0;
    for (let at = Math.min(length, 4) - 1; at >= 0; at--) word = (word << 8) | this.bytes[start + at];
    return word;
  }

  private home(low: number, high: number): number {
    const mixed = Math.imul(low ^ this.seed, MULTIPLIER);
    return (Math.imul(mixed ^ (mixed >>> 15) ^ high, MULTIPLIER) >>> this.shift) << 2;
  }

  private insert(slot: number, start: number, length: number, first: number, second: number): number {
    checkDistinctCount(this.texts.length);
    const count = this.texts.push(this.bytes.toString('utf8', start, start + length));
    const { slots } = this;
    slots[slot] = count;
    slots[slot + 1] = length;
    slots[slot + 2] = first;
    slots[slot + 3] = second;
    if (count * 8 > slots.length) this.grow();
    return count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    this.shift--;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from] === 0) continue;
      let slot = this.home(old[from + 2], old[from + 1] > SHORT ? 0 : old[from + 3]);
      while (slots[slot] !== 0) slot = (slot + 4) & (slots.length - 1);
      for (let part = 0; part < 4; part++) slots[slot + part] = old[from + part];
    }
  }
}
