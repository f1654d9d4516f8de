import { ByteColumn } from './byte-column.js';
import { noteOddWidth, type CsvBody, type CsvRows } from './csv-body.js';
import { CR, LF, QUOTE, SPACE, TAB } from './csv-text.js';

const MULTIPLIER = 0x9e3779b1 | 0;
const FIRST_BATCH = 256;
const LARGEST_BATCH = 1 << 17;
/** Offsets are kept as 32-bit integers. */
const LONGEST_FILE = 2 ** 31 - 1;

/**
 * The fast reader, for regular files: a quote only opens a cell, closes it or is doubled inside it, and no value
 * stands beyond the last heading. It gives what `parseRows` gives, and undefined for any other file.
 */
export function scanRows(body: CsvBody): CsvRows | undefined {
  const { text, delimiter, onProgress } = body;
  const { length } = text.bytes;
  if (!/^[\t!#-~]$/.test(delimiter) || length > LONGEST_FILE) return undefined;
  const scanner = new Scanner(body);
  // Batches start small so that the loop is compiled as a function, which is faster than being replaced mid-run.
  for (let batch = FIRST_BATCH; scanner.position < length; batch = Math.min(batch * 2, LARGEST_BATCH)) {
    scanner.reserve(batch);
    if (!scanner.scan(batch)) return undefined;
    if (batch === LARGEST_BATCH) onProgress?.(scanner.position / length);
  }
  return scanner.finish();
}

/** The bytes end in a line feed, which stops every inner loop but the one within quotes. */
class Scanner {
  position: number;
  private rowCount = 0;
  private rowStarts: Int32Array = new Int32Array(0);
  private readonly bytes: Buffer;
  private readonly delimiter: number;
  /** 1 for each byte that ends an unquoted cell, or makes it irregular. */
  private readonly stops = new Uint8Array(256);
  private readonly columns: (ByteColumn | undefined)[];
  private readonly isNumbers: Uint8Array;
  private readonly oddWidths: CsvRows['oddWidths'] = new Map();
  /** Differs from run to run, so that no file is always slow to hash. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  constructor(private readonly body: CsvBody) {
    const { text, uses, decimalMark } = body;
    this.position = body.start;
    this.bytes = text.bytes;
    this.delimiter = body.delimiter.charCodeAt(0);
    for (const byte of [this.delimiter, LF, CR, QUOTE]) this.stops[byte] = 1;
    this.columns = uses.map((use) =>
      use === 'skip' ? undefined : new ByteColumn(text.bytes, use === 'numbers' ? decimalMark : undefined),
    );
    this.isNumbers = Uint8Array.from(uses, (use) => Number(use === 'numbers'));
  }

  /** Makes room for a batch, and for as many rows as the bytes so far predict. */
  reserve(batch: number): void {
    const { rowCount, rowStarts, position } = this;
    const left = this.bytes.length - position;
    const needed = rowCount + Math.min(batch, left);
    if (needed <= rowStarts.length) return;
    const predicted = Math.ceil((1.05 * left * rowCount) / Math.max(position - this.body.start, 1));
    const capacity = needed + (batch === LARGEST_BATCH ? predicted : 0);
    (this.rowStarts = new Int32Array(capacity)).set(rowStarts);
    for (const column of this.columns) column?.reserve(capacity);
  }

  /** Reads up to `batch` rows. False if one is irregular. */
  scan(batch: number): boolean {
    const { bytes, delimiter, stops, columns, isNumbers, rowStarts, seed } = this;
    const { length } = bytes;
    const width = columns.length;
    let { position, rowCount: row } = this;
    const lastRow = row + batch;

    while (row < lastRow && position < length) {
      let byte = bytes[position];
      if (byte <= QUOTE || byte === delimiter) {
        const next = this.afterEmptyRow(position);
        if (next >= 0) {
          position = next;
          continue;
        }
      }
      rowStarts[row] = position;
      let cells = 0;
      do {
        let start = position;
        let end: number;
        let hash = seed;
        byte = bytes[position];
        if (byte === QUOTE) {
          for (start = ++position; ; position++) {
            if (position === length) return false;
            byte = bytes[position];
            if (byte === QUOTE && bytes[++position] !== QUOTE) break;
            hash = Math.imul(hash ^ byte, MULTIPLIER);
          }
          end = position - 1;
          byte = bytes[position];
          if (stops[byte] === 0) return false;
        } else {
          while (stops[byte] === 0) {
            hash = Math.imul(hash ^ byte, MULTIPLIER);
            byte = bytes[++position];
          }
          if (byte === QUOTE) return false;
          end = position;
        }
        position++;

        if (cells < width) {
          const column = columns[cells];
          if (column !== undefined && (isNumbers[cells] === 0 || !column.addPlain(row, start, end))) {
            column.addValue(row, start, end, hash);
          }
        } else if (end > start) return false;
        cells++;
      } while (byte === delimiter);

      if (byte === CR && bytes[position] === LF) position++;
      if (cells !== width) this.padRow(row, cells);
      row++;
    }
    this.position = position;
    this.rowCount = row;
    return true;
  }

  finish(): CsvRows {
    const { rowCount, oddWidths } = this;
    const columns = this.columns.map((column) => column?.finish(rowCount));
    return { rowStarts: this.rowStarts.subarray(0, rowCount), columns, oddWidths };
  }

  /** The offset after a row whose cells hold only spaces, or -1 for any other row. */
  private afterEmptyRow(rowStart: number): number {
    const { bytes, delimiter } = this;
    for (let position = rowStart; ; position++) {
      const isQuoted = bytes[position] === QUOTE;
      if (isQuoted) position++;
      while (bytes[position] === SPACE || (bytes[position] === TAB && (isQuoted || delimiter !== TAB))) position++;
      if (isQuoted && bytes[position++] !== QUOTE) return -1;
      if (bytes[position] === LF || bytes[position] === CR) return position + 1;
      if (bytes[position] !== delimiter) return -1;
    }
  }

  private padRow(row: number, cells: number): void {
    noteOddWidth(this.oddWidths, cells, row);
    for (let column = cells; column < this.columns.length; column++)
      this.columns[column]?.addValue(row, 0, 0, this.seed);
  }
}
