import { isText, type Column, type Columns } from './columns.js';

interface Header {
  rowCount: number;
  columns: { name: string; texts?: string[] }[];
}

const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;
const codeArray = (texts: readonly string[]): typeof Uint8Array | typeof Uint16Array | typeof Int32Array =>
  texts.length <= 2 ** 8 ? Uint8Array : texts.length <= 2 ** 16 ? Uint16Array : Int32Array;

/** The length of a JSON header as a double, the header, the IDs and each column; every part starts at a multiple of 8. */
export function* encodeColumns({ ids, values }: Columns): Generator<Uint8Array> {
  const columns = [...values].map(([name, column]) => ({ name, texts: isText(column) ? column.texts : undefined }));
  const header = Buffer.from(JSON.stringify({ rowCount: ids.length, columns } satisfies Header));
  const arrays = [...values.values()].map((column) =>
    isText(column) ? new (codeArray(column.texts))(column.codes) : column,
  );
  for (const { buffer, byteOffset, byteLength } of [Float64Array.of(header.length), header, ids, ...arrays]) {
    yield new Uint8Array(buffer, byteOffset, byteLength);
    yield new Uint8Array(padded(byteLength) - byteLength);
  }
}

export function decodeColumns(buffer: ArrayBuffer): Columns {
  const [headerBytes] = new Float64Array(buffer, 0, 1);
  const { rowCount, columns } = JSON.parse(Buffer.from(buffer, 8, headerBytes).toString()) as Header;
  let end = 8 + padded(headerBytes);
  const take = (width: number): number => (end += padded(rowCount * width)) - padded(rowCount * width);
  const ids = new Float64Array(buffer, take(8), rowCount);
  const values = columns.map(({ name, texts }): [string, Column] => {
    if (!texts) return [name, new Float64Array(buffer, take(8), rowCount)];
    const Codes = codeArray(texts);
    return [name, { texts, codes: new Int32Array(new Codes(buffer, take(Codes.BYTES_PER_ELEMENT), rowCount)) }];
  });
  return { ids, values: new Map(values) };
}
