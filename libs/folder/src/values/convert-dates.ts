import { formatDay } from '#types';
import {
  firstWitness,
  reportFailures,
  spread,
  type ConversionContext,
  type Converted,
  type Failure,
} from './conversion.js';
import type { RawField, RawValue } from './raw-column.js';
import { DATE_ORDERS, FIRST_SHORT_YEAR, readDate, type DateOrder, type DateReadings } from './read-date.js';
import { quoted } from './record-report.js';

/** The day number in each row of a field. */
export function fieldDates(field: RawField, context: ConversionContext): Float64Array {
  const converted = convertDates(field, context);
  reportFailures(field, converted, context.report);
  return spread(field, converted);
}

/** Converts a field's values by one order of day, month and year. With none to be had, that alone is reported. */
export function convertDates(field: RawField, context: ConversionContext): Converted {
  const readings = field.values.map((value) => (typeof value === 'object' ? {} : readDate(String(value))));
  const order = context.csv.dateOrder ?? judgeOrder(field, readings, context);

  const short = firstWitness(field, (code) => readings[code].shortYear === true && isDate(readings[code]));
  if (short && short.row >= 0) {
    const text = `Years of two digits in field ${field.name}, as in ${quoted(short.text)}, are read as ${FIRST_SHORT_YEAR} to ${FIRST_SHORT_YEAR + 99}`;
    context.report.warn('SHORT_YEAR', field.place(short.row), text);
  }
  return field.values.map((value, code) => {
    if (value === '') return NaN;
    if (typeof value === 'object' && value.kind === 'date') return value.day;
    const reading = readings[code];
    return (
      (order ? reading[order] : (reading.dmy ?? reading.mdy ?? reading.ymd)) ??
      failure(field.name, value, reading, order)
    );
  });
}

function judgeOrder(
  field: RawField,
  readings: DateReadings[],
  { upload, report }: ConversionContext,
): DateOrder | undefined {
  const rulesOut = (order: DateOrder, code: number): boolean =>
    isDate(readings[code]) && readings[code][order] === undefined;
  const objections = DATE_ORDERS.map((order) => firstWitness(field, (code) => rulesOut(order, code)));
  const orders = DATE_ORDERS.filter((_, index) => !objections[index]);

  const [notDayFirst, notMonthFirst] = objections;
  if (orders.length === 0 && notDayFirst && notMonthFirst) {
    const [earlier, later] = [notDayFirst, notMonthFirst].sort((a, b) => a.row - b.row);
    const where = earlier.row < 0 ? '' : ` on line ${field.place(earlier.row).line}`;
    const other = earlier.text === later.text ? 'the other dates' : `${quoted(earlier.text)}${where}`;
    const message = `Field ${field.name} mixes two orders of day and month: ${quoted(later.text)} does not agree with ${other}`;
    report.error(field.place(Math.max(later.row, 0)), message, 'write its dates one way, best as YYYY-MM-DD');
    return undefined;
  }

  const unsure = firstWitness(field, (code) =>
    orders.some((order) => readings[code][order] !== readings[code][orders[0]]),
  );
  if (!unsure || unsure.row < 0) return orders[0];
  const reading = readings[field.codes[unsure.row]];
  const meanings = new Set(orders.map((order) => formatDay(reading[order] ?? 0)));
  const [place, value] = [field.place(unsure.row), `${quoted(unsure.text)} in field ${field.name}`];
  const usual = orders.find((order) => order === upload?.usual?.csv.dateOrder);
  if (usual) {
    const text = `${value} is read as ${formatDay(reading[usual] ?? 0)}, as record ${upload?.usual?.name} would read it`;
    report.warn('RECORD_CONVENTION', place, text);
    return usual;
  }
  const message = `${value} may be ${[...meanings].join(' or ')}${upload ? '' : ', and only csv.dateOrder can tell'}`;
  const choices = orders.map((order) => `csv: { dateOrder: ${order} }`).join(' or ');
  report.error(
    place,
    message,
    upload ? 'write the dates as YYYY-MM-DD, or save the file as xlsx' : `set ${choices} on the record`,
  );
  return undefined;
}

function isDate(reading: DateReadings): boolean {
  return (reading.dmy ?? reading.mdy ?? reading.ymd) !== undefined;
}

function failure(name: string, value: RawValue, reading: DateReadings, order: DateOrder | undefined): Failure {
  if (typeof value === 'object' && value.kind === 'fault') return { message: `Field ${name} ${value.message}` };
  const message = `${quoted(String(value))} in field ${name} is not a date`;
  if (typeof value === 'number') return { message, suggestion: 'give the cell a date format' };
  if (/^[2-6]\d{4}$/.test(String(value)))
    return { message, suggestion: "if it is a spreadsheet's day number, give its column a date format and save again" };
  if (isDate(reading))
    return { message: `${message} in the order ${order}`, suggestion: 'correct it, or change csv.dateOrder' };
  return { message, suggestion: 'write a day of the calendar as YYYY-MM-DD, or leave the cell empty' };
}
