import type { ModelDefinition } from '#types';

/** The files that a model's records name, relative to its folder. They need not exist. */
export function dataFiles({ records }: ModelDefinition): string[] {
  return records.filter(({ rows, source }) => !rows && !source).map(({ file, name }) => file ?? `data/${name}.csv`);
}
