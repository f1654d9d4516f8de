import { zipSync } from 'fflate';

/** Files by their paths, as a zip. Level 0 stores them as they are. */
export function zipFolder(files: ReadonlyMap<string, Uint8Array>, level: 0 | 1 | 3 = 1): Uint8Array {
  return zipSync(Object.fromEntries(files), { level });
}
