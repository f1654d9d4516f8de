import { open, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, posix, relative, resolve, sep, win32 } from 'node:path';
import { CubewrightError, nearestName, type Limits } from '#types';
import { checkSize, type SizeLimit } from './check-size.js';

const LARGEST_READ = 1 << 30;

/** Why a file was not read. `message` goes on from the file's name. */
export interface FileRefusal {
  missing: boolean;
  message: string;
  suggestion?: string;
}

const OUTSIDE: FileRefusal = {
  missing: false,
  message: 'lies outside the model folder',
  suggestion: 'copy it into the folder',
};

/** The bytes of a file that lies inside a folder, also once links are followed. */
export async function readFolderFile(
  folder: string,
  file: string,
  limit: SizeLimit,
  limits: Limits,
): Promise<Buffer | FileRefusal> {
  const portable = file.replaceAll('\\', '/');
  if (win32.isAbsolute(portable) || !isInside(folder, resolve(folder, portable))) return OUTSIDE;
  try {
    const path = await realpath(resolve(folder, portable));
    if (!isInside(await realpath(folder), path)) return OUTSIDE;
    const stats = await stat(path);
    if (!stats.isFile()) return { missing: false, message: 'is not an ordinary file' };
    checkSize(file, stats.size, limit, limits);
    return await readBytes(path, stats.size);
  } catch (error) {
    const { code } = error as { code?: string };
    if (error instanceof CubewrightError || code === undefined) throw error;
    if (code !== 'ENOENT' && code !== 'ENOTDIR') return { missing: false, message: `cannot be read (${code})` };
    return { missing: true, message: 'does not exist', suggestion: await similarFile(folder, portable) };
  }
}

function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Unlike `readFile`, this reads past 2 GB, and no further than the size that was checked. */
async function readBytes(path: string, size: number): Promise<Buffer> {
  const handle = await open(path);
  try {
    const bytes = Buffer.allocUnsafeSlow(size);
    let filled = 0;
    while (filled < size) {
      const { bytesRead } = await handle.read(bytes, filled, Math.min(size - filled, LARGEST_READ), filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  } finally {
    await handle.close();
  }
}

async function similarFile(folder: string, file: string): Promise<string | undefined> {
  try {
    const parent = await realpath(resolve(folder, dirname(file)));
    const nearest = isInside(await realpath(folder), parent)
      ? nearestName(basename(file), await readdir(parent))
      : undefined;
    return nearest && nearest !== basename(file)
      ? `did you mean ${posix.join(posix.dirname(file), nearest)}?`
      : undefined;
  } catch {
    // A folder that cannot be listed only costs the suggestion.
    return undefined;
  }
}
