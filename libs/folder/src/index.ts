export { openFolder, openInstance } from './open-folder.js';
export type { OpenOptions, Progress } from './open-options.js';
export { readModel } from './read-model.js';
export { printable } from './output/printable.js';
export { collectionReport, type Report, type ReportColumn, type ReportOptions } from './output/report.js';
export { textWidth } from './output/text-width.js';
export { writeReports, type OutputFormat } from './output/write-reports.js';
