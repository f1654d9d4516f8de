import type { RecordNeeds } from '#metadata';
import type { RecordTable } from '#types';
import { quoted, type RecordReport } from '../values/record-report.js';

const TOTAL = /^(?:(?:grand |sub-?)?totals?|sum):?$/i;

/** A sheet's own row or column of totals loads as one more member, and so doubles the sums. */
export function warnOfTotals(table: RecordTable, { fields }: RecordNeeds, report: RecordReport): void {
  if (!fields.some(({ as }) => as === 'number')) return;
  const names = fields.filter(({ field, as, holdsNodes }) => as === 'text' && !holdsNodes && table.has(field));
  for (const field of new Set(names.map((need) => need.field))) {
    const { codes, texts } = table.texts(field);
    const code = texts.findIndex((text) => TOTAL.test(text));
    if (code < 0) continue;
    const text = `${quoted(texts[code])} in field ${field} is loaded like any other name; if it adds up the rest, leave it out or they count twice`;
    report.warn('TOTAL_IN_DATA', table.place(codes.indexOf(code), field), text);
  }
}
