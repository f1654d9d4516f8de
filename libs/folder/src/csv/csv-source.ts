import { CubewrightError, type Place } from '#types';
import type { RecordRequest } from '../records/build-table.js';
import { findHeader, hasEveryField, MAX_TITLE_ROWS, type Header, type WantedHeadings } from '../records/find-header.js';
import type { ColumnUse, Grid, TableSource } from '../records/grid.js';
import type { DataFile } from '../records/parse-record.js';
import { quoted, type RecordReport } from '../values/record-report.js';
import { checkSpill, checkWidths, spillColumn } from './check-widths.js';
import type { CsvBody, CsvRows } from './csv-body.js';
import { CsvText, LF } from './csv-text.js';
import { parseRows } from './parse-rows.js';
import { scanRows } from './scan-rows.js';

/** As many as a sheet has. Every row costs time for each column, however short it is. */
const MOST_COLUMNS = 16_384;

interface CsvHeader extends Header {
  delimiter: string;
  bodyStart: number;
}

export type RowReader = (body: CsvBody, report: RecordReport) => CsvRows | undefined;

const readRows: RowReader = (body, report) => scanRows(body) ?? parseRows(body, report);

/** Finds the delimiter and the header of a UTF-8 file together, as the pair that yields the fields. */
export function csvSource(
  file: DataFile,
  { record: { csv: settings }, upload, report }: RecordRequest,
  wanted: WantedHeadings,
  reader: RowReader = readRows,
): TableSource | undefined {
  // A final line end lets the scanner run without testing for the end of the file.
  const bytes = file.bytes.at(-1) === LF ? file.bytes : Buffer.concat([file.bytes, Buffer.of(LF)]);
  const text = new CsvText(file.name, bytes);
  const announced = /^"?sep=([^\r\n"])/iu.exec(bytes.toString('utf8', 0, 16))?.[1];
  const given = settings.delimiter ?? announced;
  const usual = /\.(?:tsv|tab)$/i.test(file.name) ? ['\t', ',', ';', '|'] : [',', ';', '\t', '|'];
  const delimiters = given ? [given] : [...usual, ...(upload?.usual?.csv.delimiter ?? [])];
  const headerWith = (tried: string[]): CsvHeader | undefined =>
    findHeader(firstRows(text, announced ? text.nextLine(0) : 0, tried), wanted);
  const header = headerWith(delimiters);
  if (!header) return undefined;
  if (given && !hasEveryField(header, wanted)) {
    const other = headerWith(usual);
    const setter = settings.delimiter ? 'csv.delimiter' : 'its sep= line';
    if (other && hasEveryField(other, wanted))
      header.elsewhere = `the file has ${quoted(other.delimiter)} between its cells, but ${setter} says ${quoted(given)}`;
  }
  if (header.headings.length > MOST_COLUMNS) {
    const message = `${file.name} has ${header.headings.length} columns, more than the limit of ${MOST_COLUMNS}`;
    throw new CubewrightError('LIMIT_EXCEEDED', message);
  }

  const { delimiter, bodyStart: start } = header;
  const decimalMark = settings.decimal ?? (delimiter === ';' ? ',' : '.');
  const read = (uses: readonly ColumnUse[]): Grid | undefined => {
    const spill = delimiter === ',' ? spillColumn(header.headings, uses) : -1;
    const body = {
      text,
      start,
      delimiter,
      uses: spill < 0 ? uses : uses.with(spill, 'values'),
      decimalMark,
      onProgress: file.onProgress,
    };
    const rows = reader(body, report);
    if (!rows) return undefined;
    checkWidths(body, rows, report);
    if (spill >= 0) checkSpill(body, rows, spill, report);
    const { rowStarts, columns } = rows;
    return {
      rowCount: rowStarts.length,
      columns,
      place: (row, column) => text.placeOfCell(rowStarts[row], column, delimiter),
    };
  };
  return { header, commaSeparated: delimiter === ',', read };
}

/** Goes line by line, so that a stray quote in a title cannot hide the header. */
function* firstRows(text: CsvText, from: number, delimiters: string[]): Generator<CsvHeader[]> {
  for (let start = from, line = 0; start < text.bytes.length && line <= MAX_TITLE_ROWS; line++) {
    yield delimiters.map((delimiter) => {
      const { cells, starts, next } = text.splitRow(start, delimiter);
      return { headings: cells, delimiter, bodyStart: next, place: (column): Place => text.place(starts[column]) };
    });
    start = text.nextLine(start);
  }
}
