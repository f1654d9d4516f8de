import { PLAIN, PLAIN_OR_THOUSANDS, type PlainNumbers, type RawColumn } from '../values/raw-column.js';
import type { DecimalMark } from '../values/read-number.js';
import { ByteDictionary } from './byte-dictionary.js';

const MINUS = 0x2d;
const ZERO = 0x30;
/** Up to here, the digits and the power of ten are exact as doubles, so their quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const LONGEST_PLAIN = 40;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Collects a column from ranges of a file's bytes, making no string per cell. */
export class ByteColumn {
  private codes: Int32Array = new Int32Array(0);
  private numbers: Float64Array = new Float64Array(0);
  private readonly dictionary: ByteDictionary;
  private readonly samples: PlainNumbers['samples'] = [];
  private sampledSure = false;
  private sampledUnsure = false;
  private readonly markByte: number;

  constructor(
    private readonly bytes: Buffer,
    /** Given for a column that is read as numbers alone. */
    private readonly mark: DecimalMark | undefined,
  ) {
    this.dictionary = new ByteDictionary(bytes);
    this.markByte = mark?.charCodeAt(0) ?? 0;
  }

  reserve(rows: number): void {
    const { codes, numbers } = this;
    (this.codes = new Int32Array(rows)).set(codes);
    if (this.mark) (this.numbers = new Float64Array(rows)).set(numbers);
  }

  /** `bounds` holds the start and end of each cell. */
  add(bounds: Int32Array, firstRow: number): void {
    if (this.mark) this.addNumbers(bounds, firstRow);
    else this.dictionary.encode(bounds, this.codes.subarray(firstRow, firstRow + bounds.length / 2));
  }

  finish(rowCount: number): RawColumn {
    const { mark, samples } = this;
    // The scanner passes no quotes but the doubled ones of a quoted cell.
    const values = this.dictionary.texts.map((text) => text.replaceAll('""', '"').trim());
    const plain = mark && { mark, samples, numbers: this.numbers.subarray(0, rowCount) };
    return { codes: this.codes.subarray(0, rowCount), values, plain };
  }

  private addNumbers(bounds: Int32Array, firstRow: number): void {
    for (let at = 0, row = firstRow; at < bounds.length; at += 2, row++) {
      if (!this.addPlain(row, bounds[at], bounds[at + 1]))
        this.codes[row] = this.dictionary.codeOf(bounds[at], bounds[at + 1]);
    }
  }

  /** Takes a cell that is only a minus sign, digits and the decimal mark. False for any other. */
  private addPlain(row: number, start: number, end: number): boolean {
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
}
