import { parseDay } from '#types';
import type { Cells } from '../records/cell-source.js';
import type { RawValue } from '../values/raw-column.js';
import { attribute, tags } from './xml-tags.js';

/** What read-excel-file leaves out of a sheet. Rows and columns count from 0. */
export interface SheetSurvey {
  /** Cells that it gives as empty although they are not, and dates that it would move to this machine's time zone. */
  corrections: { row: number; column: number; value: RawValue }[];
  merges: NonNullable<Cells['merges']>;
  filledCells: number;
  /** The rows times the columns that hold values, all of which it allocates. */
  area: number;
  /** The addresses of the lowest value and of the rightmost. */
  outermost: string[];
}

const LAST_ROW = 1_048_576;

/** A cell that has content. The lookahead keeps a cell that is never closed from being searched to the end. */
const CELL = /<(?:\w+:)?c(\s[^<>]*|)(?<!\/)>((?:[^<]*<(?!\/?(?:\w+:)?c[\s>/]))*[^<]*)/g;
const ADDRESS = /\sr\s*=\s*["'](([A-Z]{1,3})([1-9]\d*))["']/;
const ROW_NUMBER = /<(?:\w+:)?row(?:\s[^<>]*?)?\sr\s*=\s*["']([^"'<>]*)/g;
const TYPE = /\st\s*=\s*["'](\w+)/;
const VALUE = /<(?:\w+:)?v(?:\s[^<>]*)?>([^<]*)/;
const FORMULA = /<(?:\w+:)?f[\s>/]/;

/** Throws if the sheet is not one that Excel would write. */
export function surveySheet(xml: string): SheetSurvey {
  const corrections: SheetSurvey['corrections'] = [];
  const outermost: string[] = [];
  let [rows, columns, filledCells] = [0, 0, 0];
  for (const [, attributes, content] of xml.matchAll(CELL)) {
    const address = ADDRESS.exec(attributes);
    if (!address) throw new Error('a cell has no address');
    const [row, column] = [Number(address[3]) - 1, columnIndex(address[2])];
    if (row >= rows) [rows, outermost[0]] = [row + 1, address[1]];
    if (column >= columns) [columns, outermost[1]] = [column + 1, address[1]];
    filledCells++;
    const value = correctedValue(TYPE.exec(attributes)?.[1], content);
    if (value) corrections.push({ row, column, value });
  }
  for (const [, row] of xml.matchAll(ROW_NUMBER))
    if (!(Number(row) <= LAST_ROW)) throw new Error(`it has a row numbered ${row.slice(0, 20)}`);
  const merges = tags(xml, 'mergeCell').flatMap(merge);
  return { corrections, merges, filledCells, area: rows * columns, outermost: [...new Set(outermost)] };
}

function correctedValue(type: string | undefined, content: string): RawValue | undefined {
  const saved = (): string => VALUE.exec(content)?.[1] ?? '';
  if (type === 'e') return { kind: 'fault', message: `holds the error ${saved()}: correct the cell, or empty it` };
  if (FORMULA.test(content)) {
    // Only a text formula can have an empty result.
    const hasResult =
      type === 'str' || type === 'inlineStr' ? /<(?:\w+:)?(?:v|is)[\s>/]/.test(content) : saved() !== '';
    const message = 'holds a formula with no saved result: open the workbook in a spreadsheet and save it';
    if (!hasResult) return { kind: 'fault', message };
  }
  const day = type === 'd' ? parseDay(saved().slice(0, 10)) : undefined;
  return day === undefined ? undefined : { kind: 'date', day };
}

function merge(tag: string): SheetSurvey['merges'] {
  const corners = /^([A-Z]+)([1-9]\d*):[A-Z]+(\d+)$/.exec(attribute(tag, 'ref') ?? '');
  return corners
    ? [{ column: columnIndex(corners[1]), top: Number(corners[2]) - 1, bottom: Number(corners[3]) - 1 }]
    : [];
}

function columnIndex(letters: string): number {
  let number = 0;
  for (let index = 0; index < letters.length; index++) number = number * 26 + letters.charCodeAt(index) - 64;
  return number - 1;
}
