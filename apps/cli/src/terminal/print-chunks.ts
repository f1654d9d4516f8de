import { once } from 'node:events';

/** Writes to standard output no faster than it is read, so that a slow reader does not fill memory. */
export async function printChunks(chunks: AsyncIterable<string | Uint8Array>): Promise<void> {
  for await (const chunk of chunks) {
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  }
}
