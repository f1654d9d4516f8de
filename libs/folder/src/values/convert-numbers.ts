import { formatDay } from '#types';
import {
  firstWitness,
  reportFailures,
  spread,
  type ConversionContext,
  type Converted,
  type Failure,
  type Witness,
} from './conversion.js';
import { PLAIN_OR_THOUSANDS, type RawField, type RawValue } from './raw-column.js';
import { hasDoubtfulMark, readNumber, type DecimalMark, type NumberReadings } from './read-number.js';
import { quoted } from './record-report.js';
import { warnOfLostMeaning } from './warn-of-lost-meaning.js';

const TOO_LARGE = 1e308;
const WRITE_PLAINLY = 'save the file as xlsx, or write its numbers with another count of decimals than three';
const SETTLE = 'set csv: { decimal: "." } or csv: { decimal: "," } on the record';

/** The number in each row of a field. Takes over the field's `plain` numbers. */
export function fieldNumbers(field: RawField, context: ConversionContext): Float64Array {
  const { converted, mark } = convertNumbers(field, context);
  reportFailures(field, converted, context.report);
  const { codes, plain } = field;
  if (plain && plain.mark !== mark) {
    codes.forEach((code, row) => {
      if (code === PLAIN_OR_THOUSANDS) plain.numbers[row] = Math.round(plain.numbers[row] * 1000);
    });
  }
  return spread(field, converted, plain?.numbers);
}

/** Converts a field's values by one convention. With none to be had, that is reported and no value is blamed. */
export function convertNumbers(
  field: RawField,
  context: ConversionContext,
): { converted: Converted; mark?: DecimalMark } {
  const readings = field.values.map((value) => (typeof value === 'string' ? readNumber(value) : {}));
  const mark = context.csv.decimal ?? judgeMark(field, readings, context);
  const converted = field.values.map((value, code) => {
    const reading = readings[code];
    const number = typeof value === 'number' ? value + 0 : mark ? reading[mark] : (reading['.'] ?? reading[',']);
    if (number === undefined) return value === '' ? NaN : failure(field.name, value, reading, mark);
    if (Math.abs(number) < TOO_LARGE) return number;
    return { message: `${quoted(String(value))} in field ${field.name} is too large: numbers must be below 1e308` };
  });
  warnOfLostMeaning(field, context.report);
  return { converted, mark };
}

function judgeMark(
  field: RawField,
  readings: NumberReadings[],
  { commaSeparated, upload, marks, report }: ConversionContext,
): DecimalMark | undefined {
  const find = (test: (reading: NumberReadings) => boolean): Witness | undefined => {
    const samples = field.plain?.samples.filter(({ text }) => test(readNumber(text))) ?? [];
    const listed = firstWitness(field, (code) => test(readings[code]));
    const rank = ({ row }: Witness): number => (row < 0 ? Number.MAX_SAFE_INTEGER : row);
    return [...samples, ...(listed ? [listed] : [])].sort((a, b) => rank(a) - rank(b))[0];
  };
  const point = find((reading) => reading['.'] !== undefined && reading[','] === undefined);
  const comma = find((reading) => reading[','] !== undefined && reading['.'] === undefined);
  const unsure = find(
    (reading) => reading['.'] !== undefined && reading[','] !== undefined && reading['.'] !== reading[','],
  );

  // Between commas, 1,234 and 1.234 have a meaning of their own, which one stray 2,5 must not overturn.
  const usual = upload?.usual;
  const forPoint = point ?? (commaSeparated && usual?.csv.decimal !== ',' ? unsure : undefined);
  if (forPoint && comma) {
    const [earlier, later] = forPoint.row < comma.row ? [forPoint, comma] : [comma, forPoint];
    const where = earlier.row < 0 ? '' : ` on line ${field.place(earlier.row).line}`;
    const message = `Field ${field.name} mixes two decimal marks: ${quoted(later.text)} does not agree with ${quoted(earlier.text)}${where}`;
    report.error(
      field.place(Math.max(later.row, 0)),
      message,
      `write its numbers one way${upload ? '' : `, or ${SETTLE}`}`,
    );
    return undefined;
  }
  if (comma && commaSeparated) marks.comma ??= { ...comma, field };
  if (comma) return ',';
  if (forPoint && !point && forPoint.row >= 0) marks.assumed ??= { ...forPoint, field };
  if (forPoint || !unsure || unsure.row < 0) return '.';

  const both = readNumber(unsure.text);
  const [place, value] = [field.place(unsure.row), `${quoted(unsure.text)} in field ${field.name}`];
  // A download has commas between its cells and decimal points, whatever the record's own file has.
  if (usual?.csv.decimal && !commaSeparated) {
    const { decimal } = usual.csv;
    report.warn(
      'RECORD_CONVENTION',
      place,
      `${value} is read as ${both[decimal]}, as record ${usual.name} would read it`,
    );
    return decimal;
  }
  const message = `${value} may be ${both['.']} or ${both[',']}${upload ? '' : ', and only csv.decimal can tell'}`;
  report.error(place, message, upload ? WRITE_PLAINLY : SETTLE);
  return undefined;
}

/** Each field is judged alone, but one with decimal commas casts doubt on another that only the delimiter settled. */
export function warnOfMixedMarks({ marks: { comma, assumed }, upload, report }: ConversionContext): void {
  if (!comma || !assumed) return;
  const reading = `${quoted(assumed.text)} in field ${assumed.field.name} is read as ${readNumber(assumed.text)['.']}`;
  const doubt = `${quoted(comma.text)} in field ${comma.field.name} has a decimal comma`;
  const cure = upload ? WRITE_PLAINLY : 'set csv: { decimal: "," } on the record';
  report.warn(
    'MIXED_DECIMALS',
    assumed.field.place(assumed.row),
    `${reading}, although ${doubt}; if that is wrong, ${cure}`,
  );
}

function failure(name: string, value: RawValue, reading: NumberReadings, mark: DecimalMark | undefined): Failure {
  if (typeof value === 'object') {
    if (value.kind === 'fault') return { message: `Field ${name} ${value.message}` };
    const message = `Field ${name} needs a number, but this cell is the date ${formatDay(value.day)}`;
    return { message, suggestion: 'give the cell a number format' };
  }
  const message = `${quoted(String(value))} in field ${name} is not a number`;
  if ((reading['.'] ?? reading[',']) !== undefined) {
    return {
      message: `${message} when the decimal mark is "${mark}"`,
      suggestion: 'correct it, or change csv.decimal',
    };
  }
  if (/\d/.test(String(value)) && hasDoubtfulMark(String(value)))
    return { message, suggestion: 'its sign or its size is in doubt, so write it plainly, as in 100 or -100' };
  if (/^\d{4}([-/])\d\d\1\d\d$/.test(String(value)))
    return { message, suggestion: 'if the field holds dates, give its cube format: date' };
  return { message, suggestion: 'write a number, or leave the cell empty' };
}
