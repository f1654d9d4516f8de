import type { ResultType } from '../binding/expression.js';
import { toNumber, toText, toTruth, toWhole } from '../values/conversions.js';
import { BAD_NUMBER, BAD_VALUE, OVER_LIMIT, type Value } from '../values/value.js';
import type { BuiltIn, BuiltInFamily } from './built-in.js';
import { LONGEST_TEXT } from './longest-text.js';
import { numberToText, textToNumber } from './number-text.js';
import { convertingOperation, pure, type Entry } from './operations.js';
import { optional, required } from './parameters.js';

function converting<Args extends Value[]>(
  entry: Entry,
  result: ResultType,
  converters: { [Index in keyof Args]: (value: Value) => Args[Index] | number },
  compute: (...args: Args) => Value,
): BuiltIn {
  return pure(entry, convertingOperation(entry.name, result, converters, compute));
}

function ofText(
  name: string,
  result: ResultType,
  help: string,
  text: string,
  compute: (text: string) => Value,
): BuiltIn {
  const entry = { name, parameters: required('Text'), help, example: `${name}("${text}")` };
  return converting<[string]>(entry, result, [toText], compute);
}

const SURROGATE = /[\ud800-\udfff]/;

function lengthOf(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

function middle(text: string, start: number, count: number = Infinity): Value {
  if (start < 0 || count < 0) return BAD_NUMBER;
  return SURROGATE.test(text) ? [...text].slice(start, start + count).join('') : text.slice(start, start + count);
}

function find(text: string, sought: string, start: number): number {
  if (start < 1) return BAD_VALUE;
  if (start > lengthOf(text) + 1) return 0;
  const rest = middle(text, start - 1) as string;
  const offset = rest.indexOf(sought);
  return offset < 0 ? 0 : start + lengthOf(rest.slice(0, offset));
}

function replace(text: string, old: string, replacement: string): Value {
  if (old === '') return text;
  const pieces = text.split(old);
  const length = text.length + (pieces.length - 1) * (replacement.length - old.length);
  return length > LONGEST_TEXT ? OVER_LIMIT : pieces.join(replacement);
}

function match(text: string, pattern: string, caseSensitive: number, type: number): number {
  if (type < 0 || type > 3) return BAD_NUMBER;
  // Upper case has one form for each letter wherever it stands; lower case has two for sigma.
  const [whole, part] = caseSensitive ? [text, pattern] : [text.toUpperCase(), pattern.toUpperCase()];
  return Number([whole.includes(part), whole === part, whole.startsWith(part), whole.endsWith(part)][type]);
}

export const TEXT: BuiltInFamily = {
  title: 'Text',
  help:
    'A character is a Unicode code point. A number, date or member given as text is converted. A count that passes ' +
    'the end takes what is there, and a negative one gives `#NUM`.',
  builtIns: [
    converting<[string, number]>(
      {
        name: 'LEFT',
        parameters: required('Text', 'Count'),
        help: 'The first Count characters.',
        example: 'LEFT("Budget", 3)',
      },
      'text',
      [toText, toWhole],
      (text, count) => middle(text, 0, count),
    ),
    converting<[string, number]>(
      {
        name: 'RIGHT',
        parameters: required('Text', 'Count'),
        help: 'The last Count characters.',
        example: 'RIGHT("Budget", 3)',
      },
      'text',
      [toText, toWhole],
      (text, count) => middle(text, Math.max(0, lengthOf(text) - count), count),
    ),
    converting<[string, number, number]>(
      {
        name: 'MID',
        parameters: [...required('Text', 'Start'), optional('Count')],
        help: 'Count characters from Start, or all the rest. Start counts from 0, unlike the result of FIND.',
        example: 'MID("Budget", 1, 3)',
      },
      'text',
      [toText, toWhole, toWhole],
      middle,
    ),
    ofText('LEN', 'number', 'How many characters the text has.', 'Budget', lengthOf),
    ofText('LOWER', 'text', 'The text in lower case.', 'Budget', (text) => text.toLowerCase()),
    ofText('UPPER', 'text', 'The text in upper case.', 'Budget', (text) => text.toUpperCase()),
    converting<[string, string, number]>(
      {
        name: 'FIND',
        parameters: [...required('Text', 'Sought'), optional('Start', 1)],
        help: 'Where Sought first occurs from Start on, counting from 1, or 0. Case matters. A Start below 1 is `#VALUE`.',
        example: 'FIND("banana", "an", 3)',
      },
      'number',
      [toText, toText, toWhole],
      find,
    ),
    converting<[string, string, number, number]>(
      {
        name: 'MATCH',
        parameters: [...required('Text', 'Pattern'), optional('CaseSensitive', 0), optional('MatchType', 0)],
        help: 'Whether Text contains Pattern (MatchType 0), equals it (1), starts with it (2) or ends with it (3). There are no wildcards.',
        example: 'MATCH("Travel costs", "travel", 0, 2)',
      },
      'number',
      [toText, toText, toTruth, toWhole],
      match,
    ),
    converting<[string, string, string]>(
      {
        name: 'REPLACE',
        parameters: required('Text', 'Old', 'New'),
        help: 'The text with New in place of every Old. Case matters.',
        example: 'REPLACE("2024/03", "/", "-")',
      },
      'text',
      [toText, toText, toText],
      replace,
    ),
    ofText(
      'ASC',
      'number',
      'The code of the first character; `#VALUE` for empty text.',
      'A',
      (text) => text.codePointAt(0) ?? BAD_VALUE,
    ),
    converting<[number]>(
      {
        name: 'CHR',
        parameters: required('Code'),
        help: 'The Latin-1 character with a code from 0 to 255; `#VALUE` for other codes.',
        example: 'CHR(65)',
      },
      'text',
      [toWhole],
      (code) => (code >= 0 && code <= 255 ? String.fromCharCode(code) : BAD_VALUE),
    ),
    converting<[number, number]>(
      {
        name: 'NUM2TEXT',
        parameters: [...required('Number'), optional('Places')],
        help: 'The number in plain digits. It is cut off, not rounded, after that many decimals, or padded with zeros.',
        example: 'NUM2TEXT(10.23457, 3)',
      },
      'text',
      [toNumber, toWhole],
      numberToText,
    ),
    ofText(
      'TEXT2NUM',
      'number',
      'The first number in the text, or 0. It ignores currency signs and commas, and understands `%`, parentheses and a trailing minus.',
      '($1,234.50)',
      textToNumber,
    ),
  ],
};
