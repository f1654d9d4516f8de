import { isUtf8 } from 'node:buffer';
import type { Locate, RecordTable } from '#types';
import { csvSource } from '../csv/csv-source.js';
import { toUtf8 } from '../csv/to-utf8.js';
import { buildTable, tableWithoutRows, type RecordRequest } from './build-table.js';
import { listSource, sheetSource } from './cell-source.js';
import { FieldPlan } from './field-plan.js';

const ZIP = Buffer.from('PK\x03\x04', 'latin1');
const OLD_OR_ENCRYPTED_WORKBOOK = Buffer.from('d0cf11e0', 'hex');

/** The content of a data file, from wherever it came. */
export interface DataFile {
  /** What messages call it. */
  name: string;
  bytes: Buffer;
  /** Told how much has been parsed, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export const isWorkbook = (bytes: Buffer): boolean => bytes.subarray(0, 4).equals(ZIP);

/** Reads a record from a CSV, TSV or xlsx file. Undefined if any error has been reported. */
export async function parseRecordFile(file: DataFile, request: RecordRequest): Promise<RecordTable | undefined> {
  const { record, needs, upload, report } = request;
  const { name, bytes } = file;
  const start = { file: name, line: 1, column: 1 };
  const plan = new FieldPlan(record, needs, upload?.aliases);

  let source;
  if (isWorkbook(bytes)) {
    const { readSheetCells } = await import('../xlsx/read-sheet-cells.js');
    const cells = await readSheetCells(file, request);
    source = cells && sheetSource(cells, plan);
  } else if (bytes.subarray(0, 4).equals(OLD_OR_ENCRYPTED_WORKBOOK)) {
    report.error(start, 'This is an old .xls workbook, or one with a password', 'save it as .xlsx without a password');
  } else if (record.sheet !== undefined) {
    report.error(start, `Record ${record.name} names a sheet, but this is not an xlsx workbook`, 'remove sheet');
  } else {
    const encoding = record.csv.encoding ?? (isUtf8(bytes) ? undefined : upload?.usual?.csv.encoding);
    const utf8 = await toUtf8(name, bytes, encoding, report);
    source = utf8 && csvSource({ ...file, bytes: utf8 }, request, plan);
  }

  if (source) return buildTable(source, plan, request);
  if (report.failed) return undefined;
  if (needs.fileOptional) return tableWithoutRows(request, start);
  report.error(
    start,
    `Record ${record.name} has no header row`,
    `begin with the headings ${plan.requiredHeadings.join(', ')}`,
  );
  return undefined;
}

/** Reads a record from the `rows` of its definition. Undefined if any error has been reported. */
export function parseRecordRows(
  rows: (string | number)[][],
  locate: Locate,
  request: RecordRequest,
): RecordTable | undefined {
  const path = ['records', request.record.name, 'rows'];
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'string' ? cell.trim() : cell)));
  const source = listSource({ rows: cells, place: (row, column) => locate([...path, row, column]) }, request.report);
  if (!source) return tableWithoutRows(request, locate(path));
  return buildTable(source, new FieldPlan(request.record, request.needs), request);
}
