import { CubewrightError, type CellValue, type ErrorCode } from '#types';
import { cellTexts, excelDay, sampleRows } from './cell-texts.js';
import type { Display } from './load-displays.js';
import type { Report } from './report.js';
import { textWidth } from './text-width.js';
import { escapeXml, HEADER_STYLE, SPREADSHEET_NAMESPACE, TEXT_STYLE, XML_DECLARATION } from './workbook-parts.js';

const EXCEL_ROWS = 1_048_576;
const TOO_MANY_ROWS = 'more rows than the 1,048,575 that fit under the header of an Excel sheet';
const EXCEL_CELL_LENGTH = 32_767;
const WIDEST_COLUMN = 60;

/** Excel has no error for `#CIRC` or `#LIMIT`; they are written as text. */
const EXCEL_ERRORS: Partial<Record<ErrorCode, string>> = {
  '#N/A': '#N/A',
  '#DIV/0': '#DIV/0!',
  '#NUM': '#NUM!',
  '#VALUE': '#VALUE!',
  '#REF': '#REF!',
};

export function requireRoom(report: Report): void {
  if (report.hasMoreRows?.(EXCEL_ROWS - 1)) throw refusal(report, TOO_MANY_ROWS);
}

/** The XML of a worksheet, a row at a time. `styles` has the style of each column's numbers and dates. */
export function* writeSheet(
  report: Report,
  displays: readonly (Display | undefined)[],
  styles: readonly number[],
): Generator<string> {
  const { columns } = report;
  const { sample, all } = sampleRows(report);
  const letters = columns.map((_, i) => columnLetters(i));

  const textCell = (at: string, text: string, style: number): string => {
    if (text.length > EXCEL_CELL_LENGTH)
      throw refusal(report, 'a text longer than the 32,767 characters of an Excel cell');
    return `<c r="${at}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeXml(text)}</t></is></c>`;
  };
  const cell = (value: CellValue, i: number, row: number): string => {
    if (value === null || value === '') return '';
    const at = letters[i] + row;
    if (typeof value === 'object') {
      const error = EXCEL_ERRORS[value.code];
      return error ? `<c r="${at}" t="e"><v>${error}</v></c>` : textCell(at, value.code, TEXT_STYLE);
    }
    const number = typeof value === 'number' ? value : excelDay(value, columns[i]);
    if (number === undefined) return textCell(at, String(value), TEXT_STYLE);
    return `<c r="${at}" s="${styles[i]}"><v>${number}</v></c>`;
  };

  // A column too narrow for its numbers shows only ####.
  const widths = columns.map(({ name }) => name.length);
  for (const texts of sample.map(cellTexts(columns, displays, sample))) {
    texts.forEach((text, i) => (widths[i] = Math.max(widths[i], textWidth(text))));
  }
  const layout = widths.map(
    (width, i) => `<col min="${i + 1}" max="${i + 1}" width="${Math.min(width + 4, WIDEST_COLUMN)}" customWidth="1"/>`,
  );

  yield `${XML_DECLARATION}<worksheet xmlns="${SPREADSHEET_NAMESPACE}"><sheetViews><sheetView workbookViewId="0">`;
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  if (layout.length > 0) yield `<cols>${layout.join('')}</cols>`;
  yield `<sheetData><row r="1">${columns.map(({ name }, i) => textCell(`${letters[i]}1`, name, HEADER_STYLE)).join('')}</row>`;
  let row = 1;
  for (const values of all) {
    if (++row > EXCEL_ROWS) throw refusal(report, TOO_MANY_ROWS);
    yield `<row r="${row}">${values.map((value, i) => cell(value, i, row)).join('')}</row>`;
  }
  yield '</sheetData></worksheet>';
}

function refusal({ name }: Report, problem: string): CubewrightError {
  return new CubewrightError('LIMIT_EXCEEDED', `${name} has ${problem}. Write it as CSV or JSON instead.`);
}

function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}
