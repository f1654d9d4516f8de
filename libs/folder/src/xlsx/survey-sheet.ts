import type { Cells } from '../records/cell-source.js';
import { attribute, tags } from './workbook-parts.js';

/** What read-excel-file leaves out of a sheet. Rows and columns count from 0. */
export interface SheetSurvey {
  /** Cells that it gives as empty although they are not. */
  faults: { row: number; column: number; message: string }[];
  merges: NonNullable<Cells['merges']>;
  /** The rows times the columns that hold values, all of which it allocates. */
  area: number;
}

/** A cell that has content. The lookahead keeps a cell that is never closed from being searched to the end. */
const CELL = /<(?:\w+:)?c(\s[^<>]*)(?<!\/)>((?:[^<]*<(?!\/?(?:\w+:)?c[\s>/]))*[^<]*)/g;
const ADDRESS = /\sr=["']([A-Z]+)(\d+)/;
const VALUE = /<(?:\w+:)?v(?:\s[^<>]*)?>([^<]*)/;
const FORMULA = /<(?:\w+:)?f[\s>/]/;

export function surveySheet(xml: string): SheetSurvey {
  const faults: SheetSurvey['faults'] = [];
  let [rows, columns] = [0, 0];
  for (const [, attributes, content] of xml.matchAll(CELL)) {
    const address = ADDRESS.exec(attributes);
    if (!address) continue;
    const [row, column] = [Number(address[2]) - 1, columnIndex(address[1])];
    rows = Math.max(rows, row + 1);
    columns = Math.max(columns, column + 1);
    if (/\st=["']e["']/.test(attributes)) {
      faults.push({
        row,
        column,
        message: `holds the error ${VALUE.exec(content)?.[1] ?? ''}: correct the cell, or empty it`,
      });
    } else if (FORMULA.test(content) && !hasResult(attributes, content)) {
      faults.push({
        row,
        column,
        message: 'holds a formula with no saved result: open the workbook in a spreadsheet and save it',
      });
    }
  }
  for (const [, row] of xml.matchAll(/<(?:\w+:)?row\s(?:[^<>]*\s)?r=["'](\d{8,})/g)) rows = Math.max(rows, Number(row));
  return { faults, merges: tags(xml, 'mergeCell').flatMap(merge), area: rows * Math.max(columns, 1) };
}

/** Only a text formula can have an empty result. */
function hasResult(attributes: string, content: string): boolean {
  if (/\st=["'](?:str|inlineStr)["']/.test(attributes)) return /<(?:\w+:)?(?:v|is)[\s>/]/.test(content);
  return Boolean(VALUE.exec(content)?.[1]);
}

function merge(tag: string): SheetSurvey['merges'] {
  const corners = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(attribute(tag, 'ref') ?? '');
  return corners
    ? [{ column: columnIndex(corners[1]), top: Number(corners[2]) - 1, bottom: Number(corners[3]) - 1 }]
    : [];
}

function columnIndex(letters: string): number {
  let number = 0;
  for (let index = 0; index < letters.length; index++) number = number * 26 + letters.charCodeAt(index) - 64;
  return number - 1;
}
