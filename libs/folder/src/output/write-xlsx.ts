import { Zip, ZipDeflate } from 'fflate';
import { inChunks } from './in-chunks.js';
import { loadDisplays } from './load-displays.js';
import type { Report } from './report.js';
import { FIRST_FORMAT_STYLE, sheetPath, workbookParts, XML_DECLARATION } from './workbook-parts.js';
import { requireRoom, writeSheet } from './write-sheet.js';

const DATE_FORMAT = 'yyyy-mm-dd';

/**
 * The bytes of a workbook with a sheet for each report. Rows are compressed as they come, since the XML of a full sheet
 * can be longer than a JavaScript string; nothing is returned until all are known to fit.
 */
export async function writeXlsx(reports: readonly Report[], warn: (text: string) => void): Promise<Uint8Array[]> {
  reports.forEach(requireRoom);
  const displays = await Promise.all(reports.map(({ columns }) => loadDisplays(columns, warn)));
  const formats: string[] = [];
  const styleOf = (format: string | undefined): number => {
    if (format === undefined) return 0;
    if (!formats.includes(format)) formats.push(format);
    return FIRST_FORMAT_STYLE + formats.indexOf(format);
  };
  const styles = reports.map(({ columns }, sheet) =>
    columns.map(({ type }, i) => styleOf(displays[sheet][i]?.pattern ?? (type === 'date' ? DATE_FORMAT : undefined))),
  );

  const bytes: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    bytes.push(chunk);
  });
  const addFile = (path: string, pieces: Iterable<string>): void => {
    const file = new ZipDeflate(path, { level: 3 });
    zip.add(file);
    for (const chunk of inChunks(pieces)) file.push(Buffer.from(chunk));
    file.push(new Uint8Array(0), true);
  };

  // Excel keeps the name History for itself.
  const names = reports.map(({ name }) => (name === 'HISTORY' ? 'HISTORY.' : name));
  for (const [path, xml] of Object.entries(workbookParts(names, formats))) addFile(path, [XML_DECLARATION, xml]);
  reports.forEach((report, sheet) => addFile(sheetPath(sheet), writeSheet(report, displays[sheet], styles[sheet])));
  zip.end();
  return bytes;
}
