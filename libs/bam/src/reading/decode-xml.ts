import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { BadDocument } from './bad-document.js';

/** A byte-order mark, or the `<` that opens a document. UTF-32 comes first, as it begins like UTF-16. */
const OPENINGS: readonly (readonly [encoding: string, hex: RegExp])[] = [
  ['utf-32le', /^(fffe0000|3c000000)/],
  ['utf-32be', /^(0000feff|0000003c)/],
  ['utf-16le', /^(fffe|3c00)/],
  ['utf-16be', /^(feff|003c)/],
  ['utf-8', /^efbbbf/],
];
const DECLARED = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/;
const CURE = 'save it as UTF-8, or begin it with <?xml version="1.0" encoding="windows-1252"?> or the like';

/** The text of an XML file. What its first bytes show outranks what it declares, since editors do not update that. */
export function decodeXml(content: Uint8Array): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const opening = bytes.toString('hex', 0, 4);
  const shown = OPENINGS.find(([, hex]) => hex.test(opening))?.[0];
  const declared = DECLARED.exec(bytes.toString('latin1', 0, 200))?.[1] ?? 'utf-8';
  // Text in a code page is all but never valid UTF-8, unless it is ASCII, which reads the same either way.
  const encoding = shown ?? (isUtf8(bytes) || /^utf-?(16|32)/i.test(declared) ? 'utf-8' : declared);
  if (!iconv.encodingExists(encoding)) throw new BadDocument(`the encoding ${encoding} is unknown; ${CURE}`, 1);

  const text = iconv.decode(bytes, encoding);
  const lost = /^utf-?8$/i.test(encoding) && isUtf8(bytes) ? -1 : text.indexOf('\uFFFD');
  if (lost < 0) return text;
  throw new BadDocument(`this is not text in ${encoding}; ${CURE}`, text.slice(0, lost).split(/\r\n?|\n/).length);
}
