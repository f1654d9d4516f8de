import { type Grid, type GridRequest, type HostedLimits } from '#types';
import type { Scope } from '../scope.js';
import { type Axis } from './axis.js';
import { Pivot } from './pivot.js';
/** A grid's fields by axis, arranged. */
export interface GridLayout {
  pivot: Pivot;
  slicer: number[];
  rows: Axis;
  columns: Axis;
  /** A field on the slicer has nothing to offer. */
  isEmpty: boolean;
}
export declare function layOutGrid(scope: Scope, request: GridRequest, limits: HostedLimits): GridLayout;
export declare function readGrid(scope: Scope, request: GridRequest, limits: HostedLimits): Grid;
