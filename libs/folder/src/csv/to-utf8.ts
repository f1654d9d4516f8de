import { isUtf8 } from 'node:buffer';
import type { Place } from '#types';
import type { RecordReport } from '../values/record-report.js';
import { CsvText } from './csv-text.js';

const CHUNK_BYTES = 1 << 24;
const SAMPLE_BYTES = 4096;
const END_OF_FILE_MARK = 0x1a;
const NEVER_AFTER_SMALL_LETTERS = new Set([0x82, 0x83, 0x84, 0x88, 0x8a, 0x8c, 0x8e, 0x9f]);
const CURE = "save the file as UTF-8, or name a data file's encoding, as in csv: { encoding: windows-1251 }";

/** UTF-32 comes first, as its little-endian mark begins like that of UTF-16. */
const MARKS = Object.entries({
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
  'utf-8': 'efbbbf',
}).map(([encoding, hex]) => ({ encoding, mark: Buffer.from(hex, 'hex') }));

/**
 * A text file as UTF-8, without a byte-order mark. A mark outranks the `declared` encoding. Undefined if the bytes
 * are not text in an encoding that can be told, which is reported.
 */
export async function toUtf8(
  file: string,
  content: Buffer,
  declared: string | undefined,
  report: RecordReport,
): Promise<Buffer | undefined> {
  const marked = MARKS.find(({ mark }) => content.subarray(0, mark.length).equals(mark));
  const bytes = content.subarray(marked?.mark.length ?? 0);
  const encoding = marked?.encoding ?? declared ?? unmarkedUtf16(bytes);
  const refuse = (place: Place, message: string, suggestion = CURE): undefined => {
    report.error(place, message, suggestion);
    return undefined;
  };
  const start = { file, line: 1, column: 1 };

  let utf8: Buffer | undefined = bytes;
  if ((encoding !== undefined && !/^utf-?8$/i.test(encoding)) || !isUtf8(bytes)) {
    const doubt = encoding === undefined && !bytes.includes(0) ? unlikeWindows1252(bytes) : -1;
    if (doubt >= 0)
      return refuse(
        new CsvText(file, bytes).place(doubt),
        'The encoding of this file is neither UTF-8 nor Windows-1252',
      );
    utf8 = await transcode(bytes, encoding ?? 'windows-1252');
    if (!utf8)
      return refuse(start, `Unknown encoding ${encoding}`, 'use a name such as utf-8, windows-1251 or shift_jis');
    const lost = utf8.indexOf('\uFFFD');
    if (lost >= 0 && encoding !== undefined)
      return refuse(new CsvText(file, utf8).place(lost), `This is not text in the encoding ${encoding}`);
  }
  let end = utf8.length;
  while (end > 0 && (utf8[end - 1] === END_OF_FILE_MARK || utf8[end - 1] === 0)) end--;
  const text = utf8.subarray(0, end);
  const zero = text.indexOf(0);
  if (zero < 0) return text;
  const { line, column } = new CsvText(file, text).place(zero);
  return refuse({ file, line, column }, 'There is a zero byte here, so this is damaged or not a text file');
}

/** Delimiters, digits and line ends are ASCII, so UTF-16 has many zero bytes, nearly all on one side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 20 < sample.length || Math.min(even, odd) * 3 >= Math.max(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/**
 * Where the bytes first suggest another encoding, or -1. Western text has no long runs of accented letters, does not
 * use the five unassigned bytes, and has no line that happens to be valid UTF-8, nor any of UTF-8's usual characters.
 */
function unlikeWindows1252(bytes: Buffer): number {
  let [lineStart, firstHigh, run] = [0, -1, 0];
  for (let position = 0; position <= bytes.length; position++) {
    const byte = position < bytes.length ? bytes[position] : 0x0a;
    run = byte >= 0x80 && byte !== 0xa0 ? run + 1 : 0;
    if (byte >= 0x80) {
      if (firstHigh < 0) firstHigh = position;
      if (run > 4 || byte === 0x81 || byte === 0x8d || byte === 0x8f || byte === 0x90 || byte === 0x9d)
        return firstHigh;
      if (run === 1 && beginsWesternUtf8(byte, bytes[position + 1])) return firstHigh;
      if (isMisplaced(bytes[position - 1], byte, bytes[position + 1])) return position;
    } else if (byte === 0x0a || byte === 0x0d) {
      if (firstHigh >= 0 && isUtf8(bytes.subarray(lineStart, position))) return firstHigh;
      [lineStart, firstHigh] = [position + 1, -1];
    }
  }
  return -1;
}

/** Excel's CSV for Macintosh and for MS-DOS has accented letters where Windows-1252 has capitals and opening quotes. */
function isMisplaced(before: number, byte: number, after: number): boolean {
  const isSmall = (letter: number): boolean => letter >= 0x61 && letter <= 0x7a;
  return isSmall(before) ? NEVER_AFTER_SMALL_LETTERS.has(byte) : byte === 0x9f && isSmall(after);
}

/** Accented letters, signs, quotes and the euro. Other valid pairs do occur in Windows-1252, as in „Fuß“. */
function beginsWesternUtf8(first: number, second: number): boolean {
  if (first === 0xe2) return second === 0x80 || second === 0x82;
  return (first === 0xc2 || first === 0xc3) && second >= 0x80 && second < 0xc0;
}

/** Works in chunks, as a file may be longer than a string can be. Undefined if the encoding is unknown. */
async function transcode(bytes: Buffer, encoding: string): Promise<Buffer | undefined> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) return undefined;
  const decoder = iconv.getDecoder(encoding);
  const encoder = iconv.getEncoder('utf8');
  const chunks: Buffer[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    chunks.push(encoder.write(decoder.write(bytes.subarray(start, start + CHUNK_BYTES))));
  }
  return Buffer.concat([...chunks, encoder.write(decoder.end() ?? '')]);
}
