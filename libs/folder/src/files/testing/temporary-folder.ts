import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const roots: string[] = [];

/** A model folder with these files. It has a parent of its own, so a name may begin with `../`. */
export function temporaryFolder(files: Record<string, string | Buffer>): string {
  const root = mkdtempSync(join(tmpdir(), 'cubewright-folder-'));
  roots.push(root);
  const folder = join(root, 'model');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function removeTemporaryFolders(): void {
  for (const root of roots.splice(0)) rmSync(root, { recursive: true });
}
