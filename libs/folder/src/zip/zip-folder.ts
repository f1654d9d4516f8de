import { createRequire } from 'node:module';
import type * as Fflate from 'fflate';

/** Files by their paths, as a zip. Level 0 stores them as they are. */
export function zipFolder(files: ReadonlyMap<string, Uint8Array>, level: 0 | 1 | 3 = 1): Uint8Array {
  // Loaded late, since it builds its tables as it loads, and most programs never zip.
  const { zipSync } = createRequire(import.meta.url)('fflate') as typeof Fflate;
  return zipSync(Object.fromEntries(files), { level });
}
