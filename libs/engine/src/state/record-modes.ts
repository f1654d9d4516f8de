import type { BoundCube, BoundModel, RecordMapping } from '#metadata';
import type { RecordDefinition } from '#types';

export function modeOf({ definition }: BoundModel, record: string): RecordDefinition['mode'] | undefined {
  return definition.records.find(({ name }) => name === record)?.mode;
}

export function isWritten(model: BoundModel, record: string): boolean {
  const mode = modeOf(model, record);
  return mode === 'writable' || mode === 'readWrite';
}

/** The mapping from which a server loads the cube's details, or else its totals. */
export function sourceOf(
  model: BoundModel,
  cube: BoundCube,
  part: 'main' | 'aggregates' = 'main',
): RecordMapping | null {
  for (const { name, mode } of model.definition.records) {
    if (mode === 'writable') continue;
    for (const { [part]: mapping } of model.collections) {
      if (mapping?.record === name && mapping.cubes.has(cube.index)) return mapping;
    }
  }
  return null;
}
