import { constants } from 'node:buffer';
import { zipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';
import { CubewrightError, dayNumber, nearestName, type Limits } from '#types';
import type { Cells } from '../records/cell-source.js';
import type { DataFile } from '../records/parse-record.js';
import type { RawValue } from '../values/raw-column.js';
import { quoted, type RecordReport } from '../values/record-report.js';
import { surveySheet } from './survey-sheet.js';
import { listSheets, unzipWorkbook, xmlText, type SheetEntry } from './workbook-parts.js';

const MAX_AREA = 50_000_000;

/** The cells of a sheet, by default the first that is not hidden. Undefined if a fault has been reported. */
export async function readSheetCells(
  file: DataFile,
  sheetName: string | undefined,
  limits: Limits,
  report: RecordReport,
): Promise<Cells | undefined> {
  const start = { file: file.name, line: 1, column: 1 };
  try {
    const parts = unzipWorkbook(file.name, file.bytes, limits);
    const sheets = listSheets(parts);
    if (sheets.length === 0) throw new Error('it has no worksheets');
    const sheet = sheets.find(({ name, hidden }) =>
      sheetName === undefined ? !hidden : name.trim().toUpperCase() === sheetName.trim().toUpperCase(),
    );
    const names = sheets.filter((other) => other !== sheet).map(({ name }) => name);
    const choose = `set sheet to one of ${names.map(quoted).join(', ')}`;
    if (sheet) {
      const isGuess = sheetName === undefined && names.length > 0;
      const elsewhere = isGuess ? `sheet ${quoted(sheet.name)} was read; for another, ${choose}` : undefined;
      return { ...(await readCells(file.name, parts, sheets, sheet)), elsewhere };
    }

    const nearest = nearestName(sheetName ?? '', names);
    const message = `This workbook has no ${sheetName === undefined ? 'visible sheet' : `sheet ${quoted(sheetName)}`}`;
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

async function readCells(
  file: string,
  parts: Record<string, Uint8Array>,
  sheets: SheetEntry[],
  sheet: SheetEntry,
): Promise<Cells> {
  const tooLarge = (what: string): CubewrightError =>
    new CubewrightError('LIMIT_EXCEEDED', `Sheet ${quoted(sheet.name)} of ${file} has ${what}; save it as CSV`);
  if (parts[sheet.path]?.length > constants.MAX_STRING_LENGTH) throw tooLarge('more XML than can be read at once');
  const { faults, merges, area } = surveySheet(xmlText(parts[sheet.path]));
  if (area > MAX_AREA) throw tooLarge(`values spread over ${area} cells, more than the limit of ${MAX_AREA}`);

  // The library gets the bytes that were measured, and none of the other sheets.
  const others = new Set(sheets.filter((other) => other.path !== sheet.path).map(({ path }) => path));
  const archive = zipSync(Object.fromEntries(Object.entries(parts).filter(([path]) => !others.has(path))), {
    level: 0,
  });
  const data = await readSheet(Buffer.from(archive.buffer, archive.byteOffset, archive.length), sheet.name);

  const rows = data.map((row) => row.map(rawValue));
  for (const { row, column, message } of faults) {
    while (rows.length <= row) rows.push([]);
    while (rows[row].length <= column) rows[row].push('');
    rows[row][column] = { kind: 'fault', message };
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
