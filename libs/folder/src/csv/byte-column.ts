import {
  checkDistinctCount,
  PLAIN,
  PLAIN_OR_THOUSANDS,
  type PlainNumbers,
  type RawColumn,
} from '../values/raw-column.js';
import type { DecimalMark } from '../values/read-number.js';

const [MINUS, ZERO] = [0x2d, 0x30];
/** Up to here, the digits and the power of ten are exact as doubles, so their quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const LONGEST_PLAIN = 40;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/**
 * Collects a column from ranges of a file's bytes, making no string per cell.
 *
 * `slots` is an open-addressed table, at most half full, of four integers per slot: the hash of a spelling, its
 * code plus 1 (0 marks a free slot), and the offset and length of its first appearance.
 */
export class ByteColumn {
  private codes: Int32Array = new Int32Array(0);
  private numbers: Float64Array = new Float64Array(0);
  private slots: Int32Array = new Int32Array(4 * 64);
  private shift = 32 - 6;
  private readonly values: string[] = [];
  private readonly samples: PlainNumbers['samples'] = [];
  private sampledSure = false;
  private sampledUnsure = false;
  private readonly markByte: number;

  constructor(
    private readonly bytes: Buffer,
    /** Given for a column that is read as numbers alone. */
    private readonly mark: DecimalMark | undefined,
  ) {
    this.markByte = mark?.charCodeAt(0) ?? 0;
  }

  reserve(rows: number): void {
    const { codes, numbers } = this;
    (this.codes = new Int32Array(rows)).set(codes);
    if (this.mark) (this.numbers = new Float64Array(rows)).set(numbers);
  }

  /** Equal bytes must come with equal hashes, whose high bits are well mixed. */
  addValue(row: number, start: number, end: number, hash: number): void {
    const { bytes, slots } = this;
    const length = end - start;
    const mask = slots.length - 1;
    for (let slot = (hash >>> this.shift) << 2; ; slot = (slot + 4) & mask) {
      if (slots[slot + 1] === 0) {
        this.codes[row] = this.insert(slot, start, end, hash);
        return;
      }
      if (slots[slot] !== hash || slots[slot + 3] !== length) continue;
      const first = slots[slot + 2];
      let same = 0;
      while (same < length && bytes[first + same] === bytes[start + same]) same++;
      if (same === length) {
        this.codes[row] = slots[slot + 1] - 1;
        return;
      }
    }
  }

  /** Takes a cell that is only a minus sign, digits and the decimal mark. False for any other. */
  addPlain(row: number, start: number, end: number): boolean {
    const { bytes, markByte } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (first >= end || end - first > LONGEST_PLAIN) return false;
    let digits = 0;
    let markAt = -1;
    for (let position = first; position < end; position++) {
      const digit = bytes[position] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[position] === markByte && markAt < 0 && position > first && position < end - 1) markAt = position;
      else return false;
    }

    const decimals = markAt < 0 ? 0 : end - markAt - 1;
    const size =
      end - first <= EXACT_DIGITS
        ? digits / POWERS_OF_TEN[decimals]
        : Number(bytes.toString('latin1', first, end).replace(',', '.'));
    this.numbers[row] = first > start ? 0 - size : size;
    const unsure = decimals === 3 && markAt - first <= 3 && bytes[first] !== ZERO;
    this.codes[row] = unsure ? PLAIN_OR_THOUSANDS : PLAIN;
    if (decimals > 0 && !(unsure ? this.sampledUnsure : this.sampledSure)) {
      this.samples.push({ row, text: bytes.toString('latin1', start, end) });
      if (unsure) this.sampledUnsure = true;
      else this.sampledSure = true;
    }
    return true;
  }

  finish(rowCount: number): RawColumn {
    const { mark, samples, values } = this;
    const plain = mark && { mark, samples, numbers: this.numbers.subarray(0, rowCount) };
    return { codes: this.codes.subarray(0, rowCount), values, plain };
  }

  private insert(slot: number, start: number, end: number, hash: number): number {
    checkDistinctCount(this.values.length);
    // The scanner passes no quotes but the doubled ones of a quoted cell.
    const count = this.values.push(this.bytes.toString('utf8', start, end).replaceAll('""', '"').trim());
    const { slots } = this;
    slots[slot] = hash;
    slots[slot + 1] = count;
    slots[slot + 2] = start;
    slots[slot + 3] = end - start;
    if (count * 8 > slots.length) this.grow();
    return count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    this.shift--;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] >>> this.shift) << 2;
      while (slots[slot + 1] !== 0) slot = (slot + 4) & (slots.length - 1);
      for (let part = 0; part < 4; part++) slots[slot + part] = old[from + part];
    }
  }
}
