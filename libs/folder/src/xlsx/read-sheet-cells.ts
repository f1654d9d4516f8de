import { constants } from 'node:buffer';
import { readSheet } from 'read-excel-file/node';
import { CubewrightError, dayNumber, nearestName } from '#types';
import { checkHeap } from '../files/check-heap.js';
import type { RecordRequest } from '../records/build-table.js';
import type { Cells } from '../records/cell-source.js';
import type { DataFile } from '../records/parse-record.js';
import type { RawValue } from '../values/raw-column.js';
import { quoted } from '../values/record-report.js';
import { openZip, type ZippedFile } from '../zip/open-zip.js';
import { zipFolder } from '../zip/zip-folder.js';
import { listSheets, type SheetEntry } from './list-sheets.js';
import { surveySheet } from './survey-sheet.js';

/** The library allocates the empty cells between values too: these many, and ten more for each value. */
const MOST_EMPTY_CELLS = 4_000_000;
const HEAP_PER_BYTE = 3;
/** What the library needs besides the sheet: the list of sheets, the styles and the texts. */
const SHARED_PART = /^xl\/(?:_rels\/)?[^/]+\.(?:xml|rels)$/;

/** The cells of a sheet, by default the first that is not hidden. Undefined if a fault has been reported. */
export async function readSheetCells(
  file: DataFile,
  { record, upload, limits, report }: RecordRequest,
): Promise<Cells | undefined> {
  const start = { file: file.name, line: 1, column: 1 };
  try {
    const zipped = await openZip(file.name, file.bytes, limits);
    const shared = [...zipped.keys()].filter((path) => SHARED_PART.test(path));
    const indexPaths = ['xl/workbook.xml', 'xl/_rels/workbook.xml.rels'];
    const index = await readParts(file.name, zipped, indexPaths);
    const [workbookXml = '', relationshipsXml = ''] = indexPaths.map((path) => index.get(path)?.toString());
    const sheets = listSheets(workbookXml, relationshipsXml);
    if (sheets.length === 0) throw new Error('it has no worksheets');

    const named = (wanted: string | undefined): SheetEntry | undefined =>
      sheets.find(({ name }) => name.trim().toUpperCase() === wanted?.trim().toUpperCase());
    const isChosen = record.sheet !== undefined;
    const sheet = isChosen
      ? named(record.sheet)
      : (named(upload?.usual?.sheet) ?? sheets.find(({ hidden }) => !hidden));
    const names = sheets.filter((other) => other !== sheet).map(({ name }) => name);
    const choose = upload ? 'make it the first visible sheet' : `set sheet to one of ${names.map(quoted).join(', ')}`;
    if (sheet) {
      const isGuess = !isChosen && names.length > 0;
      const elsewhere = isGuess ? `sheet ${quoted(sheet.name)} was read; for another, ${choose}` : undefined;
      const parts = await readParts(file.name, zipped, [...shared, sheet.path]);
      return { ...(await readCells(file.name, parts, sheet)), elsewhere };
    }

    const nearest = nearestName(record.sheet ?? '', names);
    const message = `This workbook has no ${isChosen ? `sheet ${quoted(record.sheet ?? '')}` : 'visible sheet'}`;
    report.error(start, message, nearest ? `did you mean ${quoted(nearest)}?` : choose);
  } catch (error) {
    if (error instanceof CubewrightError) throw error;
    report.error(
      start,
      `This is not a readable xlsx workbook: ${(error as Error).message}`,
      'save it again as .xlsx, or as CSV',
    );
  }
  return undefined;
}

/** Those of the paths that the workbook has. Each becomes one string, so their sizes are checked first. */
async function readParts(file: string, zipped: Map<string, ZippedFile>, paths: string[]): Promise<Map<string, Buffer>> {
  const size = paths.reduce((sum, path) => sum + (zipped.get(path)?.size ?? 0), 0);
  if (size > constants.MAX_STRING_LENGTH)
    throw new CubewrightError('LIMIT_EXCEEDED', `${file} has more than the limit of 512 MB of XML; save it as CSV`);
  checkHeap(file, size * HEAP_PER_BYTE, 'save it as CSV');
  const parts = new Map<string, Buffer>();
  for (const path of paths) {
    const part = await zipped.get(path)?.read();
    if (part) parts.set(path, part);
  }
  return parts;
}

async function readCells(file: string, parts: Map<string, Buffer>, sheet: SheetEntry): Promise<Cells> {
  const { corrections, merges, filledCells, area, outermost } = surveySheet(parts.get(sheet.path)?.toString() ?? '');
  const limit = MOST_EMPTY_CELLS + 11 * filledCells;
  if (area > limit) {
    const message = `Sheet ${quoted(sheet.name)} of ${file} has its values spread over ${area} cells, more than the limit of ${limit}`;
    throw new CubewrightError('LIMIT_EXCEEDED', `${message}; clear any stray value, as in ${outermost.join(' or ')}`);
  }

  // The library gets the bytes that were measured, and none of the other sheets.
  const archive = zipFolder(parts, 0);
  const data = await readSheet(Buffer.from(archive.buffer, archive.byteOffset, archive.length), sheet.name);

  const rows = data.map((row) => row.map(rawValue));
  for (const { row, column, value } of corrections) {
    while (rows.length <= row) rows.push([]);
    while (rows[row].length <= column) rows[row].push('');
    rows[row][column] = value;
  }
  return { rows, merges, place: (row, column) => ({ file, line: row + 1, column: column + 1 }) };
}

function rawValue(value: unknown): RawValue {
  if (value === null) return '';
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  const date = value as Date;
  const day = dayNumber(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
  if (day === undefined) return { kind: 'fault', message: 'holds a date outside the years 1 to 9999' };
  if (day === 0) return { kind: 'fault', message: 'holds a time of day, with no date' };
  // Excel counts a 29 February 1900, which read-excel-file allows for on earlier days too.
  return { kind: 'date', day: day > 0 && day < 60 ? day + 1 : day };
}
