import type { Space } from '../storage/space.js';
import type { Fold } from './sum-plan.js';
import type { Roll, SumSlots } from './sum-slots.js';
import type { TallyColumns } from './tally-columns.js';

/** Some totals of a block, without groups, on a dense space. */
export interface Totals {
  folds: readonly Fold[];
  slots: SumSlots;
  columns: TallyColumns;
}

/** Whether each of the `coarse` totals is a sum of some of the `fine` ones. */
export function refines(fine: readonly Fold[], coarse: readonly Fold[]): boolean {
  return fine.every(({ kind, weighting }, axis) => {
    const other = coarse[axis];
    if (kind === 'keep') return true;
    return weighting === other.weighting && (kind === other.kind || (kind === 'roll' && other.kind === 'collapse'));
  });
}

/** Adds finer totals of the same cells into coarser ones. Returns the axes along which those still have to roll up. */
export function addFiner(fine: Totals, coarse: Totals): Roll[] {
  const strideOf = (space: Space, axis: number): number => (axis < 0 ? 0 : space.strides[axis]);
  const steps = fine.folds.flatMap(({ kind }, axis) => {
    const [from, into] = [fine, coarse].map(({ slots }) => slots.targets[axis]);
    if (from < 0) return [];
    // The first aggregate is the root.
    const length = kind === 'roll' && into < 0 ? 1 : fine.slots.space.sizes[from];
    const each = Array.from({ length }, (_, i) => ({
      from: i * strideOf(fine.slots.space, from),
      into: (kind === 'roll' ? i : coarse.slots.coordinate(axis, i)) * strideOf(coarse.slots.space, into),
      sign: kind === 'roll' ? 1 : coarse.slots.sign(axis, i),
    }));
    return [each.filter(({ sign }) => sign !== 0)];
  });
  const add = (depth: number, from: number, into: number, sign: number): void => {
    if (depth === steps.length) return coarse.columns.merge(fine.columns, from, into, sign);
    for (const step of steps[depth]) add(depth + 1, from + step.from, into + step.into, sign * step.sign);
  };
  add(0, 0, 0, 1);
  return coarse.slots.rolls.filter(({ axis }) => fine.folds[coarse.slots.targets.indexOf(axis)].kind === 'keep');
}
