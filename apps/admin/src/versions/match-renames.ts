import { ALL_KINDS, partsOf } from '#metadata';
import { CubewrightError, type ModelDefinition, type PartKind, type Rename } from '#types';

/** Finds the kinds of part that each pair of names is about: the first is gone, and the second is new. */
export function matchRenames(
  before: ModelDefinition | undefined,
  after: ModelDefinition,
  pairs: readonly { from: string; to: string }[],
): Rename[] {
  const has = (model: ModelDefinition | undefined, kind: PartKind, name: string): boolean =>
    model !== undefined && partsOf(model, kind).some((part) => part.name === name);
  const names = pairs.map(({ from, to }) => ({ from: from.toUpperCase(), to: to.toUpperCase() }));
  return names.flatMap(({ from, to }, index) => {
    if (names.slice(0, index).some((earlier) => earlier.from === from || earlier.to === to))
      throw new CubewrightError('INVALID_ARGUMENT', `The rename of ${from} to ${to} repeats a name of another rename`);
    const kinds = ALL_KINDS.filter(
      (kind) => has(before, kind, from) && !has(after, kind, from) && has(after, kind, to) && !has(before, kind, to),
    );
    if (kinds.length > 0) return kinds.map((kind) => ({ kind, from, to }));
    const message = `No part is ${from} in the stored version and ${to} in the folder; check the names, or leave the rename out`;
    throw new CubewrightError('INVALID_ARGUMENT', message);
  });
}
