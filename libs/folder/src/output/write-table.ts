import { cellTexts, sampleRows } from './cell-texts.js';
import type { Display } from './load-displays.js';
import type { Report } from './report.js';
import { textWidth } from './text-width.js';

/** One long remark must not push the other columns of every row off the screen. It is still printed whole. */
const WIDEST_COLUMN = 80;

/** Lines of aligned columns, with numbers to the right. A column widens if a row beyond the sample needs it. */
export function* writeTable(report: Report, displays: readonly (Display | undefined)[]): Generator<string> {
  const { columns } = report;
  const { sample, all } = sampleRows(report);
  const textsOf = cellTexts(columns, displays, sample);
  const toRight = columns.map(({ type, holds }) => type === 'number' && holds === 'values');
  const widths = columns.map(({ name }) => textWidth(name));
  const widen = (text: string, i: number): number => {
    const width = textWidth(text);
    widths[i] = Math.max(widths[i], Math.min(width, WIDEST_COLUMN));
    return width;
  };
  const line = (texts: readonly string[]): string => {
    const cells = texts.map((text, i) => {
      const width = widen(text, i);
      const padding = ' '.repeat(Math.max(0, widths[i] - width));
      return toRight[i] ? padding + text : text + padding;
    });
    return `${cells.join('  ').trimEnd()}\n`;
  };

  for (const row of sample) textsOf(row).forEach(widen);
  yield line(columns.map(({ name }) => name));
  yield line(widths.map((width) => '-'.repeat(width)));
  for (const row of all) yield line(textsOf(row));
  if (sample.length === 0) yield '(no rows)\n';
}
