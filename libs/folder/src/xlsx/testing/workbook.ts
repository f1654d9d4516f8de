import { strToU8, zipSync } from 'fflate';

/** Text, a number, nothing, or the attributes and content of a `<c>` element. Style 1 is a date and 2 a percentage. */
export type TestCell = string | number | null | { attributes: string; content: string };

export interface TestSheet {
  name?: string;
  hidden?: boolean;
  rows: TestCell[][];
  merges?: string[];
  /** Rows as XML, after the others. */
  moreRows?: string;
}

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** An xlsx file built by hand, since writers do not make error cells or formulas with results. */
export function workbook(sheets: TestSheet[], properties = ''): Buffer {
  const tabs = sheets.map(
    ({ name = 'Data', hidden }, i) =>
      `<sheet name="${name}" sheetId="${i + 1}" ${hidden ? 'state="hidden"' : ''} r:id="r${i}"/>`,
  );
  const links = sheets.map(
    (_, i) => `<Relationship Id="r${i}" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet${i}.xml"/>`,
  );
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}"><workbookPr ${properties}/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs></styleSheet>',
    ...Object.fromEntries(sheets.map((sheet, i) => [`xl/worksheets/sheet${i}.xml`, sheetXml(sheet)])),
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))));
}

function sheetXml({ rows, merges = [], moreRows = '' }: TestSheet): string {
  const data = rows.map(
    (cells, r) =>
      `<row r="${r + 1}">${cells.map((cell, c) => cellXml(cell, `${'ABCDEFGH'[c]}${r + 1}`)).join('')}</row>`,
  );
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<worksheet><sheetData>${data.join('')}${moreRows}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

function cellXml(cell: TestCell, address: string): string {
  if (cell === null) return `<c r="${address}"/>`;
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c r="${address}" ${cell.attributes}>${cell.content}</c>`;
}
