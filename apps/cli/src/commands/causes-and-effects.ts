import { causes, effects, type BoundModel, type MemberOverrides } from '#metadata';
import { readModel } from '#folder';
import { findPart } from '../arguments/find-part.js';
import { printLines } from '../terminal/print-lines.js';
import { loadInstance, type LoadOptions } from '../with-instance.js';

interface GraphOptions extends LoadOptions {
  all?: boolean;
  inputs?: boolean;
}

export async function listCauses(folder: string, cubes: string[], options: GraphOptions): Promise<void> {
  const reach = options.inputs ? 'inputs' : options.all ? 'all' : 'direct';
  await list(folder, cubes, options, (model, names, overrides) => causes(model, names, reach, overrides));
}

export async function listEffects(folder: string, cubes: string[], options: GraphOptions): Promise<void> {
  const reach = options.all ? 'all' : 'direct';
  await list(folder, cubes, options, (model, names, overrides) => effects(model, names, reach, overrides));
}

async function list(
  folder: string,
  cubes: readonly string[],
  options: LoadOptions,
  query: (model: BoundModel, names: string[], memberOverrides?: MemberOverrides) => readonly string[],
): Promise<void> {
  const model = await readModel(folder, { limits: options.limit });
  const names = cubes.map((cube) => findPart('cube', cube, model.cubes).name);
  // Member overrides are in a record, and are the only reason to read any data.
  const needsData = model.dimensions.some(({ definition }) => definition.tree?.overrides);
  const memberOverrides = needsData ? (await loadInstance(folder, options)).memberOverrides : undefined;
  printLines(query(model, names, memberOverrides));
}
