import { zipSync } from 'fflate';

/** Files by their paths, as a zip. */
export function zipFolder(files: ReadonlyMap<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries(files), { level: 1 });
}
