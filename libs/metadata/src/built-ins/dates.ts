import { calendarDate, dayNumber, daysInMonth, parseDay, type CalendarDate } from '#types';
import { apply } from '../binding/forms.js';
import { toWhole } from '../values/conversions.js';
import { Member } from '../values/member.js';
import { toFormat } from '../values/to-format.js';
import { BAD_NUMBER, BAD_VALUE, BLANK, DateValue, type Value } from '../values/value.js';
import type { BuiltIn, BuiltInFamily } from './built-in.js';
import { convertingOperation, pure } from './operations.js';
import { optional, required } from './parameters.js';

/** A date, blank or an error. */
function toDateArgument(value: Value): Value {
  if (value instanceof Member && !value.hierarchy.isDate) return BAD_VALUE;
  if (typeof value !== 'string') return toFormat(value, 'date', null);
  const day = parseDay(value);
  return day === undefined ? BAD_VALUE : new DateValue(day);
}

function datePart(name: string, part: keyof CalendarDate, help: string): BuiltIn {
  const operation = convertingOperation<[Value]>(name, 'number', [toDateArgument], (date) =>
    date instanceof DateValue ? calendarDate(date.day)[part] : BLANK,
  );
  return {
    name,
    parameters: [optional('Date')],
    help: `${help} Without Date it takes the calculation date.`,
    example: `${name}("2004-03-15")`,
    lower: (call) => apply(operation, call.given(0) ?? { kind: 'calculationDate' }),
  };
}

function moveDate(date: Value, months: number, years: number): Value {
  if (!(date instanceof DateValue)) return BLANK;
  const from = calendarDate(date.day);
  const total = (from.year + years) * 12 + from.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  const last = daysInMonth(year, month);
  const day = dayNumber(year, month, from.day === daysInMonth(from.year, from.month) ? last : Math.min(from.day, last));
  return day === undefined ? BAD_NUMBER : new DateValue(day);
}

export const DATES: BuiltInFamily = {
  title: 'Dates',
  help:
    'A Date argument may be a date, a day number, a member of a date dimension, or text such as `2004-03-15` or ' +
    '`2004/03/15`. A blank date gives blank.',
  builtIns: [
    {
      name: 'DATE',
      parameters: [],
      help: "The calculation date: the first day of the date dimension's current member, or `#N/A`. It is never the clock.",
      example: 'IF(DATE() >= LAUNCH, SALES, 0)',
      lower: () => ({ kind: 'calculationDate' }),
    },
    datePart('DAY', 'day', 'The day of the month.'),
    datePart('MONTH', 'month', 'The month, from 1 to 12.'),
    datePart('YEAR', 'year', 'The year.'),
    pure(
      {
        name: 'INCDATE',
        parameters: required('Date', 'Months', 'Years'),
        help: "Date moved by that many months and years. A month's last day, or a day that the new month lacks, becomes its last day.",
        example: 'INCDATE("2003-04-30", 3, 2)',
      },
      convertingOperation<[Value, number, number]>('INCDATE', 'any', [toDateArgument, toWhole, toWhole], moveDate),
    ),
  ],
};
