import { bindModel, type BoundModel } from '#metadata';
import type { InstanceAttachment } from '#types';
import { part } from '../instance/names.js';

/** The model with an instance's own trees in place of those that its dimensions name. */
export function attachTrees(model: BoundModel, attachments: readonly InstanceAttachment[]): BoundModel {
  if (attachments.length === 0) return model;
  const { definition, locate, limits } = model;
  const dimensions = new Map(definition.dimensions.map((dimension) => [dimension.name, dimension]));
  for (const { dimension: name, tree } of attachments) {
    const dimension = { ...part(dimensions, 'dimension', name) };
    if (tree) dimension.tree = { ...tree, name: tree.name.toUpperCase() };
    else delete dimension.tree;
    dimensions.set(dimension.name, dimension);
  }
  return bindModel({ ...definition, dimensions: [...dimensions.values()] }, { locate, limits });
}
