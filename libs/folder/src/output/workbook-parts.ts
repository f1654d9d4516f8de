export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SPREADSHEET_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Indexes of cell styles. The style of number format `n` is `FIRST_FORMAT_STYLE + n`. */
export const HEADER_STYLE = 1;
/** As if typed after an apostrophe, so that it is still text after someone edits the cell. */
export const TEXT_STYLE = 2;
export const FIRST_FORMAT_STYLE = 3;
const FIRST_CUSTOM_FORMAT_ID = 164;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** What XML cannot carry or would change, and text that would be taken for Excel's escape of such a character. */
const NEEDS_EXCEL_ESCAPE = /(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/gu;

export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => ENTITIES[character])
    .replace(NEEDS_EXCEL_ESCAPE, (one) => `_x${one.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
}

export function sheetPath(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

/** Every file of a workbook but its sheets, by path. */
export function workbookParts(sheetNames: readonly string[], formats: readonly string[]): Record<string, string> {
  const eachSheet = (xml: (name: string, index: number) => string): string => sheetNames.map(xml).join('');
  const relationships = (links: string): string =>
    `<Relationships xmlns="${PACKAGE}/relationships">${links}</Relationships>`;
  const link = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`;
  const part = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`;

  return {
    '[Content_Types].xml':
      `<Types xmlns="${PACKAGE}/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      part('xl/workbook.xml', 'sheet.main') +
      part('xl/styles.xml', 'styles') +
      eachSheet((_, i) => part(sheetPath(i), 'worksheet')) +
      '</Types>',
    '_rels/.rels': relationships(link('rId1', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml':
      `<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">` +
      '<bookViews><workbookView/></bookViews><sheets>' +
      eachSheet((name, i) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`) +
      '</sheets></workbook>',
    'xl/_rels/workbook.xml.rels': relationships(
      eachSheet((_, i) => link(`rId${i + 1}`, 'worksheet', sheetPath(i).slice('xl/'.length))) +
        link(`rId${sheetNames.length + 1}`, 'styles', 'styles.xml'),
    ),
    'xl/styles.xml': styleSheet(formats),
  };
}

function styleSheet(formats: readonly string[]): string {
  const list = (tag: string, items: readonly string[]): string =>
    items.length === 0 ? '' : `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
  const style = (format: number, font: number, more: string): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" ${more}/>`;
  const typeface = '<sz val="11"/><name val="Calibri"/>';

  return (
    `<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">` +
    list(
      'numFmts',
      formats.map((code, i) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT_ID + i}" formatCode="${escapeXml(code)}"/>`),
    ) +
    list('fonts', [`<font>${typeface}</font>`, `<font><b/>${typeface}</font>`]) +
    list(
      'fills',
      ['none', 'gray125'].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
    ) +
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']) +
    list('cellStyleXfs', [style(0, 0, '')]) +
    list('cellXfs', [
      style(0, 0, 'xfId="0"'),
      style(0, 1, 'xfId="0" applyFont="1"'),
      style(0, 0, 'xfId="0" quotePrefix="1"'),
      ...formats.map((_, i) => style(FIRST_CUSTOM_FORMAT_ID + i, 0, 'xfId="0" applyNumberFormat="1"')),
    ]) +
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']) +
    '</styleSheet>'
  );
}
