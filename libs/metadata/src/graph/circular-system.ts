import type { BoundModel } from '../binding/bound-model.js';
import { causes, effects } from './causes-and-effects.js';

/** The cubes that are on a cycle with one of these, in the model's order. */
export function circularSystem(model: BoundModel, cubeNames: readonly string[]): string[] {
  const onCycle = cubeNames.flatMap((cube) => {
    const downstream = new Set(effects(model, [cube], 'all'));
    return causes(model, [cube], 'all').filter((cause) => downstream.has(cause));
  });
  return model.cubes.map(({ name }) => name).filter((name) => onCycle.includes(name));
}
