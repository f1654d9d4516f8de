import type { DimensionView } from '#types';
import type { Dimension } from '../../members/dimension.js';
import type { Scope } from '../scope.js';
import { type ViewLevel } from './level.js';
export interface LevelOptions {
  /** How many levels are open unless the view says. */
  openLevels: number;
  /** The member index of each sliced dimension, at which filters and sort keys are read. */
  slice?: ReadonlyMap<number, number>;
}
/** The members that a view shows of a dimension, depth first. The same object comes back for as long as they are the same. */
export declare function dimensionLevel(
  scope: Scope,
  dimension: Dimension,
  view: DimensionView,
  { openLevels, slice }: LevelOptions,
): ViewLevel;
