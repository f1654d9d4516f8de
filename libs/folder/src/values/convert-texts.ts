import { formatDay, type FieldType, type TextColumn } from '#types';
import { isFailure, reportFailures, type ConversionContext, type Failure } from './conversion.js';
import { convertDates } from './convert-dates.js';
import { convertNumbers } from './convert-numbers.js';
import { ValueDictionary, type RawField, type RawValue } from './raw-column.js';
import { quoted } from './record-report.js';
import { warnOfShortening } from './warn-of-lost-meaning.js';

/**
 * The text in each row of a field, in the standard spelling of the field's type. With `holdsNodes`, a value that is
 * not of that type is kept as written.
 */
export function fieldTexts(
  field: RawField,
  type: FieldType,
  holdsNodes: boolean,
  context: ConversionContext,
): TextColumn {
  const written = field.values.map((value) => asWritten(field.name, value));
  let names = written;
  if (type !== 'text') {
    const converted = type === 'date' ? convertDates(field, context) : convertNumbers(field, context).converted;
    names = converted.map((value, code) => {
      if (isFailure(value)) return holdsNodes ? written[code] : value;
      if (Number.isNaN(value)) return '';
      return type === 'date' ? formatDay(value) : numberName(field.name, value, field.values[code]);
    });
  }
  if (type === 'text') warnOfShortening(field, context.report);
  reportFailures(field, names, context.report);
  return distinctTexts(
    field.codes,
    names.map((name) => (isFailure(name) ? '' : name)),
  );
}

/** The text of a cell, such as a heading, that has no type to keep to. */
export function cellText(value: RawValue): string {
  if (typeof value !== 'object') return String(value);
  return value.kind === 'date' ? formatDay(value.day) : '';
}

/** Merges equal texts, drops unused ones and puts the rest in order of first appearance. */
export function distinctTexts(codes: Int32Array, texts: readonly string[]): TextColumn {
  const dictionary = new ValueDictionary<string>();
  const newCodes = new Int32Array(texts.length).fill(-1);
  let unchanged = true;
  for (let unseen = texts.length, row = 0; unseen > 0 && (row = nextUnseen(codes, newCodes, row)) >= 0; unseen--) {
    const code = codes[row];
    newCodes[code] = dictionary.codeOf(texts[code]);
    unchanged &&= newCodes[code] === code;
  }
  return { codes: unchanged ? codes : codes.map((code) => newCodes[code]), texts: dictionary.values };
}

function nextUnseen(codes: Int32Array, newCodes: Int32Array, from: number): number {
  for (let row = from; row < codes.length; row++) if (newCodes[codes[row]] < 0) return row;
  return -1;
}

function asWritten(name: string, value: RawValue): string | Failure {
  return typeof value === 'object' && value.kind === 'fault'
    ? { message: `Field ${name} ${value.message}` }
    : cellText(value);
}

/** Two long codes could round to one double, and so to one member. */
function numberName(name: string, number: number, value: RawValue): string | Failure {
  if (typeof value !== 'string' || !/^\d{16,}$/.test(value) || Number.isSafeInteger(number)) return String(number);
  const message = `${quoted(value)} in field ${name} has more digits than a number keeps`;
  return { message, suggestion: `give ${name} the type text` };
}
