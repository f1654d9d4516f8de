import { CubewrightError } from '#types';
import { inChunks } from './in-chunks.js';
import { loadDisplays } from './load-displays.js';
import type { Report } from './report.js';
import { writeCsv } from './write-csv.js';
import { writeJson } from './write-json.js';
import { writeTable } from './write-table.js';

export type OutputFormat = 'table' | 'csv' | 'json' | 'xlsx';

/** The reports in one format, in pieces to be written in turn. Rows are read only as fast as pieces are taken. */
export async function* writeReports(
  reports: readonly Report[],
  format: OutputFormat,
  warn: (text: string) => void,
): AsyncGenerator<string | Uint8Array> {
  switch (format) {
    case 'csv':
      if (reports.length !== 1) {
        const names = reports.map(({ name }) => name).join(', ');
        throw new CubewrightError('INVALID_ARGUMENT', `CSV holds one collection. Name one of: ${names}`);
      }
      return yield* inChunks(writeCsv(reports[0]));
    case 'json':
      return yield* inChunks(writeJson(reports));
    case 'xlsx':
      return yield* await (await import('./write-xlsx.js')).writeXlsx(reports, warn);
    case 'table':
      for (const [index, report] of reports.entries()) {
        if (reports.length > 1) yield `${index > 0 ? '\n' : ''}${report.name}\n\n`;
        yield* inChunks(writeTable(report, await loadDisplays(report.columns, warn)));
      }
  }
}
