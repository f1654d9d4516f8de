import type { Report, ReportColumn } from '../report.js';
import { writeReports, type OutputFormat } from '../write-reports.js';

export const members = (name: string, type: ReportColumn['type'] = 'text'): ReportColumn => ({
  name,
  type,
  holds: 'members',
});

export const values = (name: string, type: ReportColumn['type'] = 'number', display?: string): ReportColumn => ({
  name,
  type,
  holds: 'values',
  display,
});

export const report = (columns: ReportColumn[], rows: Report['rows'], name = 'OUT'): Report => ({
  name,
  columns,
  rows,
});

export async function written(format: OutputFormat, ...reports: Report[]) {
  const warnings: string[] = [];
  const chunks: Buffer[] = [];
  for await (const chunk of writeReports(reports, format, (text) => warnings.push(text)))
    chunks.push(Buffer.from(chunk));
  const bytes = Buffer.concat(chunks);
  return { bytes, text: bytes.toString(), lines: bytes.toString().split('\n').slice(0, -1), warnings };
}
