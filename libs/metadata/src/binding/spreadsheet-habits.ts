import type { CallSyntax } from '#parser';
import type { Catalog } from './catalog.js';

const TO_TEST = 'test with X = #BLANK or X = #N/A, and test a divisor before dividing';
const TO_SHIFT = 'use INCDATE(Date, Months, Years); a month ends on INCDATE(DATE(), 1, 0) - 1';
const TO_LOOK_UP = 'use AT(Dimension, Member, Data) or DLOOKUP(Dimension, Data, Condition)';

/** What takes the place of a spreadsheet's function. The nearest name would mislead: that of AND is RAND. */
export const COUNTERPARTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    AND: 'write A .AND. B',
    OR: 'write A .OR. B',
    NOT: 'write .NOT. A',
    'IFS SWITCH': 'use CASE(Condition : Result, ...)',
    'ISBLANK ISNA ISERROR IFNA IFERROR': TO_TEST,
    'SUMIF SUMIFS': 'use DSUM(Dimension, Data, Condition) or GROUPSUM(Dimension, Data, Association)',
    'COUNT COUNTIF COUNTIFS': 'use DCOUNT(Dimension, Condition)',
    'AVERAGE AVERAGEIF': 'use DAVG(Dimension, Data, Condition)',
    'LOOKUP VLOOKUP HLOOKUP XLOOKUP': TO_LOOK_UP,
    'EDATE EOMONTH': TO_SHIFT,
    'TODAY NOW': 'rules do not read the clock: enter the day in a date cube',
    POWER: 'write A ^ B',
    EXP: 'write #E ^ X',
  }).flatMap(([names, cure]) => names.split(' ').map((name) => [name, cure] as const)),
);

/** The cure for a faulty call of a built-in that has a spreadsheet's name, but not its arguments. */
export function namesakeCure({ name, args }: CallSyntax, { dimensions }: Catalog): string | undefined {
  if (name === 'DATE' && args.length > 0) return 'for a fixed date, use a date cube or INCDATE("YYYY-MM-DD", 0, 0)';
  const [first] = args;
  if ((name === 'MAX' || name === 'MIN') && first?.kind === 'name' && dimensions.has(first.name))
    return `over its members, use D${name}(${first.name}, Data); its current member is MEMBER(${first.name})`;
  return undefined;
}
