import { pipeline } from 'node:stream/promises';
import { from as copyFrom } from 'pg-copy-streams';
import type { Queryable } from '../sql.js';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** A value as a field of COPY's text format. */
export function copyField(value: string | null): string {
  return value === null ? '\\N' : value.replace(/[\\\t\n\r]/g, (character) => ESCAPES[character]);
}

/** Writes rows to `target`, a table with its list of columns. Each of `fields` gives what `copyField` would. */
export async function copyIn(
  client: Queryable,
  target: string,
  rowCount: number,
  fields: readonly ((row: number) => string)[],
): Promise<void> {
  function* pieces(): Generator<string> {
    let text = '';
    for (let row = 0; row < rowCount; row++) {
      for (let i = 0; i < fields.length; i++) text += fields[i](row) + (i + 1 < fields.length ? '\t' : '\n');
      if (text.length < 1 << 16 && row + 1 < rowCount) continue;
      yield text;
      text = '';
    }
  }
  await pipeline(pieces, client.query(copyFrom(`COPY ${target} FROM STDIN`)));
}
