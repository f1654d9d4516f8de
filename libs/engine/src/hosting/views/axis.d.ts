import { CubewrightError, type HostedLimits } from '#types';
import type { Candidates } from '../../instance/row-candidates.js';
import type { Item, Outer, ViewLevel } from './level.js';
/** A line stays if, in each group, some list has it, and if `verify` accepts it. */
export interface Constraint {
  groups: readonly (readonly Candidates[])[];
  verify?: (line: readonly Item[]) => boolean;
}
export declare const outerOf: (levels: readonly ViewLevel[], line: readonly Item[], depth: number) => Outer;
/** The count is left out, as it may include hidden members. */
export declare function tooManyLines({ axisLines }: HostedLimits): CubewrightError;
/**
 * The lines of an axis, each to be had by its number. Only the outer levels, as far in as a constraint reaches, are
 * listed. Those further in are a plain product, so an axis without constraints costs nothing however long it is.
 */
export declare class Axis {
  readonly levels: readonly ViewLevel[];
  readonly count: number;
  /** By listed level: the rank in each listed line. */
  private ranks;
  private readonly inner;
  constructor(levels: readonly ViewLevel[], { groups, verify }: Constraint, limits: HostedLimits);
  /** Lines count from 0. */
  line(number: number): Item[];
}
