import type { BoundCollection, BoundCube } from '#metadata';
import type { DimensionView, HostedCell, HostedLimits, View } from '#types';
import type { Dimension } from '../../members/dimension.js';
import type { Scope } from '../scope.js';
import { Axis } from './axis.js';
import { type Item, type ViewLevel } from './level.js';
export interface AxisOptions {
  /** Leaves out the lines in which every cell is blank or 0. */
  hideEmpty?: boolean | null;
  /** Leaves out the combinations that the collection's explicit sets lack. The axis must have all dimensions. */
  validOnly?: boolean;
}
/** A collection under one view: a level for each field, the axes made of them, and the cell where lines cross. */
export declare class Pivot {
  readonly scope: Scope;
  private readonly view;
  private readonly limits;
  readonly collection: BoundCollection;
  /** By dimension, and for `CUBES`. */
  private readonly levels;
  private readonly views;
  /** The member index of each dimension, and the cube, of the lines last chosen. */
  private readonly members;
  private cube;
  private key;
  /** The fields whose levels are made anew for each request, and so are part of `key` instead. */
  private sliced;
  constructor(scope: Scope, view: View, limits: HostedLimits);
  /** Makes the levels. Each of the `sliced` dimensions gets one member, or none if it has none to offer. */
  arrange(
    cubes: readonly BoundCube[],
    sliced: readonly number[],
    openLevels: number,
    defaults?: Partial<DimensionView>,
  ): void;
  viewOf({ index, name }: Dimension): DimensionView;
  level(field: number): ViewLevel;
  axis(fields: readonly number[], { hideEmpty, validOnly }?: AxisOptions): Axis;
  /** Moves to a line. A cell is read once a line of each axis, and the slice, have been chosen. */
  choose(levels: readonly ViewLevel[], line: readonly Item[]): void;
  addressOf({ dimensions }: BoundCube): Int32Array;
  /** Here a combination that does not exist takes no entry, although `setData` would add it. */
  cell(cube?: BoundCube): HostedCell;
  private hasFilledCell;
  /** The chosen member if the filter leaves it, or else the first that it leaves. */
  private sliceOf;
}
