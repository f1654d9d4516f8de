import type { CsvBody } from './csv-body.js';

// Declared here because V8 folds a module's own constants into a loop, but not imported ones.
const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;

/** Few enough that a batch stays in the processor's cache. */
const BATCH_CELLS = 8192;

/**
 * Finds the cells of a regular file, a batch of rows at a time. Cell `c` of row `r` runs from `bounds[i]` to
 * `bounds[i + 1]`, inside any quotes, where `i` is `2 * (c * capacity + r)`. The bytes end in a line feed, which stops
 * every inner loop but the one within quotes.
 */
export class BatchSplitter {
  /** Of the next row. */
  position: number;
  readonly capacity: number;
  readonly bounds: Int32Array;
  readonly rowStarts: Int32Array;
  /** The number of cells that each row has in the file. Those that it lacks have empty bounds. */
  readonly widths: Int32Array;
  private readonly bytes: Buffer;
  private readonly delimiter: number;
  private readonly width: number;
  /** 1 for each byte that ends an unquoted cell, or makes it irregular. */
  private readonly stops = new Uint8Array(256);

  constructor({ text, start, delimiter, uses }: CsvBody) {
    this.position = start;
    this.bytes = text.bytes;
    this.delimiter = delimiter.charCodeAt(0);
    this.width = uses.length;
    this.capacity = Math.ceil(BATCH_CELLS / this.width) | 1;
    this.bounds = new Int32Array(2 * this.width * this.capacity);
    this.rowStarts = new Int32Array(this.capacity);
    this.widths = new Int32Array(this.capacity);
    for (const byte of [this.delimiter, LF, CR, QUOTE]) this.stops[byte] = 1;
  }

  /** The number of rows in the next batch, leaving out empty ones; -1 if one is irregular. */
  split(): number {
    const { bytes, capacity, delimiter } = this;
    let row = 0;
    while (row < capacity && this.position < bytes.length) {
      const first = bytes[this.position];
      if ((first <= QUOTE || first >= 0x80 || first === delimiter) && this.skipEmptyRow()) continue;
      if (!this.splitRow(row++)) return -1;
    }
    return row;
  }

  private splitRow(row: number): boolean {
    const { bytes, bounds, delimiter, stops, width, capacity } = this;
    let { position } = this;
    let cells = 0;
    let byte: number;
    this.rowStarts[row] = position;
    do {
      let start = position;
      while (stops[(byte = bytes[position])] === 0) position++;
      let end = position;
      if (byte === QUOTE) {
        if (position > start) return false;
        end = this.closingQuote(++start);
        if (end < 0 || stops[(byte = bytes[(position = end + 1)])] === 0) return false;
      }
      position++;
      if (cells < width) {
        bounds[2 * (cells * capacity + row)] = start;
        bounds[2 * (cells * capacity + row) + 1] = end;
      } else if (end > start) return false;
      cells++;
    } while (byte === delimiter);

    this.position = byte === CR && bytes[position] === LF ? position + 1 : position;
    this.widths[row] = cells;
    for (; cells < width; cells++) bounds[2 * (cells * capacity + row)] = bounds[2 * (cells * capacity + row) + 1] = 0;
    return true;
  }

  private closingQuote(start: number): number {
    const { bytes } = this;
    for (let position = start; position < bytes.length; position++) {
      if (bytes[position] === QUOTE && bytes[++position] !== QUOTE) return position - 1;
    }
    return -1;
  }

  /** Passes over a row whose cells hold only white space. False for any other row. */
  private skipEmptyRow(): boolean {
    const { bytes, delimiter, stops } = this;
    for (let { position } = this; ; position++) {
      const isQuoted = bytes[position] === QUOTE;
      if (isQuoted) position++;
      while ((isQuoted || stops[bytes[position]] === 0) && spaceLength(bytes, position) > 0) {
        position += spaceLength(bytes, position);
      }
      if (isQuoted && bytes[position++] !== QUOTE) return false;
      if (bytes[position] === delimiter) continue;
      if (bytes[position] !== LF && bytes[position] !== CR) return false;
      this.position = position + 1;
      return true;
    }
  }
}

/** The bytes in the white space character at a position, as `trim` knows them; 0 for any other character. */
function spaceLength(bytes: Buffer, position: number): number {
  const byte = bytes[position];
  if (byte === SPACE || (byte >= TAB && byte <= CR)) return 1;
  const length = byte === 0xc2 ? 2 : (byte >= 0xe1 && byte <= 0xe3) || byte === 0xef ? 3 : 0;
  return length > 0 && bytes.toString('utf8', position, position + length).trim() === '' ? length : 0;
}
