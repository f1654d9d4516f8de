import type { ReportColumn } from './report.js';

export interface Display {
  pattern: string;
  /** Takes a number or a day number. */
  show(value: number): string;
}

/** The `display` format of each column that has a usable one. Excel calls a workbook with a faulty format damaged. */
export async function loadDisplays(
  columns: readonly ReportColumn[],
  warn: (text: string) => void,
): Promise<(Display | undefined)[]> {
  if (!columns.some(({ display }) => display)) return [];
  const { format, isValidFormat } = await import('numfmt');
  return columns.map(({ name, type, display: pattern }) => {
    if (!pattern || type === 'text') return undefined;
    if (isValidFormat(pattern)) return { pattern, show: (value) => format(pattern, value, { nbsp: false }) };
    warn(`The display of ${name}, ${pattern}, is not an Excel number format and was not used`);
    return undefined;
  });
}
