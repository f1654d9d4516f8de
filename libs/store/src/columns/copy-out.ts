import { to as copyTo } from 'pg-copy-streams';
import type { Queryable } from '../sql.js';

/** Takes one field of each row. `length` is -1 for NULL. */
export interface FieldReader {
  read(bytes: Buffer, start: number, length: number): void;
}

const HEADER_BYTES = 19;

/**
 * Reads a query through binary COPY, with one reader for each of its columns. After the header, a row is its number of
 * fields (2 bytes), and for each a length (4 bytes) and that many bytes. The 2 bytes of -1 end the rows.
 */
export async function copyOut(client: Queryable, query: string, readers: readonly FieldReader[]): Promise<void> {
  let waiting: Buffer[] = [];
  let [held, needed, skipped, field] = [0, 0, HEADER_BYTES + 2, 0];
  for await (const chunk of client.query(
    copyTo(`COPY (${query}) TO STDOUT (FORMAT binary)`),
  ) as AsyncIterable<Buffer>) {
    waiting.push(chunk);
    if ((held += chunk.length) < needed) continue;
    const bytes = Buffer.concat(waiting, held);
    let at = 0;
    while (at + (needed = skipped + 4) <= held) {
      const length = bytes.readInt32BE(at + skipped);
      if (at + (needed += Math.max(length, 0)) > held) break;
      readers[field].read(bytes, at + skipped + 4, length);
      at += needed;
      field = field + 1 === readers.length ? 0 : field + 1;
      skipped = field === 0 ? 2 : 0;
    }
    waiting = [bytes.subarray(at)];
    held -= at;
  }
}
