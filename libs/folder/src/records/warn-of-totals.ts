import type { FieldNeed } from '#metadata';
import type { RecordTable } from '#types';
import { quoted } from '../values/record-report.js';
import type { RecordRequest } from './build-table.js';

/** What spreadsheets call a sum, in English and other languages: alone, or beside the name of a group. */
const WORDS =
  '(?:grand |sub-? ?|sous-)?(?:total[es]?|totaal|totalt)|(?:gesamt|zwischen)?(?:summe|ergebnis)|gesamt|suma|summa|soma|razem|celkem|итого|всего|合計|合计|總計|总计|総計|小計|小计|합계';
const TOTAL = new RegExp(`^(?:sum|${WORDS}|total (?:général|general|geral)|totale complessivo|eindtotaal):?$`, 'i');
const GROUP_TOTAL = new RegExp(`^(?:(?:${WORDS}):? (.+)|(.+) (?:${WORDS}))$`, 'i');
const CURE = 'if it adds up the rest, leave it out or they count twice';

/** A sheet's own row or column of totals loads as one more member, and so doubles the sums. */
export function warnOfTotals(table: RecordTable, { needs: { fields }, upload, report }: RecordRequest): void {
  const amounts = fields.filter(({ field, as }) => as === 'number' && table.has(field));
  if (amounts.length === 0) return;
  const names = fields.filter(
    ({ field, as, holdsNodes }) => as === 'text' && (upload || !holdsNodes) && table.has(field),
  );
  for (const field of new Set(names.map((need) => need.field))) {
    const { codes, texts } = table.texts(field);
    const code = findTotal(texts);
    if (code < 0) continue;
    const text = `${quoted(texts[code])} in field ${field} is loaded like any other name; ${CURE}`;
    report.warn('TOTAL_IN_DATA', table.place(codes.indexOf(code), field), text);
  }

  const last = table.rowCount - 1;
  const isUnnamed = ({ field }: FieldNeed): boolean => table.texts(field).texts[table.texts(field).codes[last]] === '';
  const addsUp = ({ field }: FieldNeed): boolean => {
    const numbers = table.numbers(field);
    const sum = numbers.subarray(0, last).reduce((total, number) => total + (number || 0), 0);
    return sum !== 0 && Math.abs(sum - numbers[last]) <= Math.abs(sum) / 1000;
  };
  if (last > 1 && names.length > 0 && names.every(isUnnamed) && amounts.some(addsUp))
    report.warn('TOTAL_IN_DATA', table.place(last, names[0].field), `This row has no names, and is loaded; ${CURE}`);
}

/** `Total assets` may well be an account, so a longer name counts only if the rest of it is a name too. */
function findTotal(texts: readonly string[]): number {
  let known: Set<string> | undefined;
  return texts.findIndex((text) => {
    if (TOTAL.test(text)) return true;
    const group = text.includes(' ') && GROUP_TOTAL.exec(text);
    return group && (known ??= new Set(texts)).has(group[1] ?? group[2]);
  });
}
