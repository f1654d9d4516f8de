import { crc32, inflateRawSync } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { CubewrightError, type Limits } from '#types';
import { checkSize } from '../files/check-size.js';

/** The most that a zip without the 64-bit extension can hold. */
const MOST_FILES = 65_535;

export interface ZippedFile {
  /** Once unzipped. No more than this is ever inflated. */
  size: number;
  read(): Promise<Buffer>;
}

/**
 * The files of an archive, by path. Nothing is inflated until one is read. An archive that would unzip to more than the
 * limit is refused, and a damaged one gives an `Error` that says how.
 */
export async function openZip(name: string, bytes: Uint8Array, limits: Limits): Promise<Map<string, ZippedFile>> {
  const { fromBufferPromise } = await import('yauzl');
  const archive = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const zip = await fromBufferPromise(archive).catch(() => {
    throw new Error('it is cut short, or is not a zip archive');
  });
  if (zip.entryCount > MOST_FILES)
    throw new CubewrightError('LIMIT_EXCEEDED', `${name} holds more than the limit of ${MOST_FILES} files`);

  const files = new Map<string, ZippedFile>();
  let total = 0;
  for await (const entry of zip.eachEntry()) {
    const { fileName: path, uncompressedSize: size } = entry;
    if (files.has(path)) throw new Error(`it has ${JSON.stringify(path)} twice`);
    if (!path.endsWith('/')) files.set(path, { size, read: () => inflate(archive, zip, entry) });
    total += Math.max(size, entry.compressedSize);
  }
  checkSize(`${name}, once unzipped,`, total, 'dataFileBytes', limits);
  return files;
}

/** yauzl's own streams are slower, and leave the checksum to the caller. */
async function inflate(archive: Buffer, zip: ZipFile, entry: Entry): Promise<Buffer> {
  const { fileName, compressedSize, uncompressedSize } = entry;
  if (!entry.canDecodeFileData())
    throw new Error(`${JSON.stringify(fileName)} has a password or an unusual compression`);
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const stored = archive.subarray(fileDataStart, fileDataStart + compressedSize);
  const file = entry.compressionMethod === 0 ? stored : inflateUpTo(stored, uncompressedSize);
  if (file?.length === uncompressedSize && crc32(file) === entry.crc32) return file;
  throw new Error(`${JSON.stringify(fileName)} does not have the size and checksum that the archive lists`);
}

function inflateUpTo(deflated: Buffer, size: number): Buffer | undefined {
  try {
    return inflateRawSync(deflated, { maxOutputLength: size + 1, chunkSize: size + 64 });
  } catch {
    return undefined;
  }
}
