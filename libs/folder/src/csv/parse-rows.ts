import { createRequire } from 'node:module';
import type * as CsvParse from 'csv-parse/sync';
import { ValueDictionary } from '../values/raw-column.js';
import type { RecordReport } from '../values/record-report.js';
import { noteOddWidth, type CsvBody, type CsvRows } from './csv-body.js';

const ROWS_PER_PROGRESS = 50_000;
const BLANK = /^\s*$/;

/** The general reader: any body, with a message for each fault. Undefined if the quotes do not pair up. */
export function parseRows(body: CsvBody, report: RecordReport): CsvRows | undefined {
  // Most files never come here, so the library is loaded on first use.
  const { parse, CsvError } = createRequire(import.meta.url)('csv-parse/sync') as typeof CsvParse;
  const { text, start, delimiter, uses, onProgress } = body;
  const builders = uses.map((use) =>
    use === 'skip' ? undefined : { dictionary: new ValueDictionary<string>(), codes: [] as number[] },
  );
  const rowStarts: number[] = [];
  const oddWidths: CsvRows['oddWidths'] = new Map();
  let rowStart = start;

  function addRow(cells: string[]): void {
    const extra = cells.findIndex((cell, column) => column >= uses.length && !BLANK.test(cell));
    if (extra >= 0) {
      const message = `This row has ${cells.length} cells, but the header has ${uses.length}`;
      const cure = `put a value that contains ${JSON.stringify(delimiter)} in quotes, or give the column a heading`;
      report.error(() => text.placeOfCell(rowStart, extra, delimiter), message, cure);
      return;
    }
    if (cells.length !== uses.length) noteOddWidth(oddWidths, cells.length, rowStarts.length);
    builders.forEach((builder, column) => builder?.codes.push(builder.dictionary.codeOf(cells[column]?.trim() ?? '')));
    if (rowStarts.push(rowStart) % ROWS_PER_PROGRESS === 0) onProgress?.(rowStart / text.bytes.length);
  }

  try {
    parse(text.bytes.subarray(start), {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      // Together these allow a quote inside an unquoted cell, but nothing after a closing quote.
      relax_quotes: true,
      trim: true,
      on_record: (cells, { bytes }) => {
        if (!cells.every((cell) => BLANK.test(cell))) addRow(cells);
        rowStart = start + bytes;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'The quote that opens this cell is never closed'
        : 'The quote that opens this cell is not closed at its end';
    report.error(
      text.placeOfCell(rowStart, Number(error.index), delimiter),
      message,
      'close it, and write a quote inside quotes as ""',
    );
    return undefined;
  }
  const columns = builders.map(
    (builder) => builder && { codes: Int32Array.from(builder.codes), values: builder.dictionary.values },
  );
  return { rowStarts, columns, oddWidths };
}
