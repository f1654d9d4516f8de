import { deflateSync, inflateSync } from 'node:zlib';

/** Redis drops a subscriber that is more than 32 MB behind, which a few plain replies can be. */
const LONGEST_PLAIN = 256 * 1024;

/** No JSON begins with this. */
const COMPRESSED = 'z';

/** A message as one line of text: its JSON, compressed if it is long. */
export function encodeMessage(message: unknown): string {
  const json = JSON.stringify(message);
  return json.length <= LONGEST_PLAIN ? json : COMPRESSED + deflateSync(json, { level: 1 }).toString('base64');
}

export function decodeMessage(text: string): unknown {
  return JSON.parse(text.startsWith(COMPRESSED) ? inflateSync(Buffer.from(text.slice(1), 'base64')).toString() : text);
}
