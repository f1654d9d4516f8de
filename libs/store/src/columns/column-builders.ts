import type { TextColumn } from '#types';
import type { FieldReader } from './copy-out.js';

const MANY_ROWS = 2048;

class GrowingArray<Items extends Float64Array | Int32Array> {
  private items: Items;
  count = 0;

  constructor(private readonly kind: new (length: number) => Items) {
    this.items = new kind(1024);
  }

  push(item: number): void {
    if (this.count === this.items.length) {
      const larger = new this.kind(this.count * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.count++] = item;
  }

  finish(): Items {
    return this.items.slice(0, this.count) as Items;
  }
}

/** Collects `float8` fields. NULL becomes NaN, so a stored NaN becomes an infinity: no number either way. */
export class NumberBuilder implements FieldReader {
  private readonly numbers = new GrowingArray(Float64Array);

  read(bytes: Buffer, start: number, length: number): void {
    const value = length < 0 ? 0 : bytes.readDoubleBE(start);
    // Adding 0 turns a negative zero into 0.
    this.numbers.push(length < 0 ? NaN : Number.isNaN(value) ? Infinity : value + 0);
  }

  finish(): Float64Array {
    return this.numbers.finish();
  }
}

/** Collects `text` fields, with NULL as `''`. A text that was seen lately is found by its bytes, without decoding. */
export class TextBuilder implements FieldReader {
  private readonly codes = new GrowingArray(Int32Array);
  private readonly known = new Map<string, number>();
  private recentBytes: (Uint8Array | undefined)[] = new Array(1 << 8).fill(undefined);
  private recentCodes = new Int32Array(1 << 8);

  read(bytes: Buffer, start: number, length: number): void {
    // Most reads bring few rows, and making the full table would cost more than they do.
    if (this.codes.count === MANY_ROWS) {
      this.recentBytes = new Array(1 << 16).fill(undefined);
      this.recentCodes = new Int32Array(1 << 16);
    }
    const size = Math.max(length, 0);
    let hash = 0x811c9dc5;
    for (let i = 0; i < size; i++) hash = Math.imul(hash ^ bytes[start + i], 0x01000193);
    const slot = (hash ^ (hash >>> 16)) & (this.recentCodes.length - 1);
    const recent = this.recentBytes[slot];
    let same = recent?.length === size;
    for (let i = 0; same && i < size; i++) same = recent?.[i] === bytes[start + i];
    if (!same) {
      const text = bytes.toString('utf8', start, start + size);
      this.known.set(text, (this.recentCodes[slot] = this.known.get(text) ?? this.known.size));
      this.recentBytes[slot] = new Uint8Array(bytes.subarray(start, start + size));
    }
    this.codes.push(this.recentCodes[slot]);
  }

  finish(): TextColumn {
    return { codes: this.codes.finish(), texts: [...this.known.keys()] };
  }
}
