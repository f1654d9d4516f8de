import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFolder } from '#folder';

export const SEED_FOLDER = join(import.meta.dirname, 'seed');
export const SEED_FILES = Object.fromEntries(
  ['model.yaml', 'data/items.csv', 'data/units.csv'].map((name) => [name, readFileSync(join(SEED_FOLDER, name))]),
);

/** Low limits, so that a model which is merely large is refused and not taken for a hang. */
export const OPTIONS = { instance: 'ONE', seed: 1, limits: { loopPasses: 1000, storedCells: 1_000_000 } };

/** Opens files as a model folder, and reads every collection. */
export async function calculateFolder(files, scratch) {
  const folder = join(scratch, 'model');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'data'), { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const instance = (await readFolder(folder, OPTIONS))();
  for (const { name } of instance.model.collections) Array.from(instance.rows(name, { aggregates: true }));
}
