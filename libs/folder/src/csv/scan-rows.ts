import { BatchSplitter } from './batch-splitter.js';
import { ByteColumn } from './byte-column.js';
import { noteOddWidth, type CsvBody, type CsvRows } from './csv-body.js';

/** Offsets are kept as 32-bit integers. */
const LONGEST_FILE = 2 ** 31 - 1;
const BYTES_PER_PROGRESS = 1 << 22;

/**
 * The fast reader, for regular files: a quote only opens a cell, closes it or is doubled inside it, and no value
 * stands beyond the last heading. It gives what `parseRows` gives, and undefined for any other file.
 *
 * Each batch of rows is split into cells, and then taken a column at a time. A load starts with nothing compiled, and
 * these small loops are optimised sooner, and thrown away less often, than one that does everything.
 */
export function scanRows(body: CsvBody): CsvRows | undefined {
  const { text, start, delimiter, uses, decimalMark, onProgress } = body;
  const { length } = text.bytes;
  if (!/^[\t!#-~]$/.test(delimiter) || length > LONGEST_FILE) return undefined;

  const splitter = new BatchSplitter(body);
  const columns = uses.map((use) =>
    use === 'skip' ? undefined : new ByteColumn(text.bytes, use === 'numbers' ? decimalMark : undefined),
  );
  const oddWidths: CsvRows['oddWidths'] = new Map();
  let rowStarts = new Int32Array(0);
  let rowCount = 0;
  let lastProgress = start;

  while (splitter.position < length) {
    const rows = splitter.split();
    if (rows < 0) return undefined;
    if (rowCount + rows > rowStarts.length) {
      // Untouched room costs no memory, while growing costs a copy, so the estimate is generous.
      const rowsLeft = ((length - splitter.position) * (rowCount + rows)) / (splitter.position - start);
      const grown = new Int32Array(rowCount + rows + Math.ceil(1.25 * rowsLeft));
      grown.set(rowStarts);
      rowStarts = grown;
      for (const column of columns) column?.reserve(grown.length);
    }
    rowStarts.set(splitter.rowStarts.subarray(0, rows), rowCount);
    noteOddWidths(splitter.widths.subarray(0, rows), uses.length, rowCount, oddWidths);
    for (const [index, column] of columns.entries()) {
      const first = 2 * index * splitter.capacity;
      column?.add(splitter.bounds.subarray(first, first + 2 * rows), rowCount);
    }
    rowCount += rows;
    if (splitter.position - lastProgress >= BYTES_PER_PROGRESS) {
      lastProgress = splitter.position;
      onProgress?.(lastProgress / length);
    }
  }
  return {
    rowStarts: rowStarts.subarray(0, rowCount),
    columns: columns.map((column) => column?.finish(rowCount)),
    oddWidths,
  };
}

function noteOddWidths(widths: Int32Array, usual: number, firstRow: number, oddWidths: CsvRows['oddWidths']): void {
  for (let row = 0; row < widths.length; row++) {
    if (widths[row] !== usual) noteOddWidth(oddWidths, widths[row], firstRow + row);
  }
}
