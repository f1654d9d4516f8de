export type Pieces = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** The same bytes, in pieces of exactly `size`, but for the last. */
export async function* inPieces(content: Pieces, size: number): AsyncGenerator<Buffer> {
  let piece = Buffer.allocUnsafe(size);
  let filled = 0;
  for await (const part of content) {
    const bytes = typeof part === 'string' ? Buffer.from(part) : part;
    for (let at = 0; at < bytes.length;) {
      const count = Math.min(size - filled, bytes.length - at);
      piece.set(bytes.subarray(at, (at += count)), filled);
      if ((filled += count) < size) continue;
      yield piece;
      [piece, filled] = [Buffer.allocUnsafe(size), 0];
    }
  }
  if (filled > 0) yield piece.subarray(0, filled);
}
