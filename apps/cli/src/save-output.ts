import { realpathSync, statSync, type BigIntStats } from 'node:fs';
import { chmod, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { ModelDefinition } from '#types';
import { dataFiles } from './data-files.js';
import { UsageError } from './usage-error.js';

/** Refuses a path that no file can be written to. It needs no model, so a slip is caught before a long load. */
export function checkOutputPath(out: string): void {
  if (out === '' || out.endsWith(sep) || statOf(out)?.isDirectory()) {
    throw new UsageError(`--out needs the name of a file, and "${out}" is not one`);
  }
  if (!statOf(dirname(out))?.isDirectory()) throw new UsageError(`--out ${out}: there is no folder ${dirname(out)}`);
}

/** Refuses a path that is, under any name, a file that the model reads or would read. */
export function checkOutputSparesModel(out: string, folder: string, model: ModelDefinition): void {
  const target = realPath(out);
  const hit = ['model.yaml', ...dataFiles(model)].find((file) => isSameFile(realPath(resolve(folder, file)), target));
  if (hit) throw new UsageError(`--out ${out} would overwrite the model's own ${hit}; choose another path`);
  if (target.startsWith(realPath(join(folder, 'state')) + sep)) {
    throw new UsageError(`--out ${out} is in the model's state folder; choose another path`);
  }
}

/** Writes beside the target and then renames, so that a failure leaves neither half a file nor a damaged older one. */
export async function saveOutput(out: string, chunks: AsyncIterable<string | Uint8Array>): Promise<void> {
  const existing = statOf(out);
  // A pipe or a device cannot be replaced.
  if (existing && !existing.isFile()) return writeFile(out, chunks);
  const target = realPath(out);
  const draft = join(dirname(target), `.cubewright-${process.pid}.tmp`);
  try {
    await writeFile(draft, chunks);
    if (existing) await chmod(draft, Number(existing.mode));
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** With links resolved, as far as the path exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? resolve(path) : join(realPath(dirname(path)), basename(path));
  }
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statOf(a), statOf(b)];
  return first && second ? first.dev === second.dev && first.ino === second.ino : a === b;
}
