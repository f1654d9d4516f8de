import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes files, by their paths, into a new folder under `parent`, and gives that. */
export function writeFolder(parent: string, files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(parent, 'model-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
