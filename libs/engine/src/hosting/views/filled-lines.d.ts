import type { BoundCube } from '#metadata';
import { type Candidates } from '../../instance/row-candidates.js';
import type { Scope } from '../scope.js';
import { type ViewLevel } from './level.js';
/** By dimension, then by member index: 1 for the members that a view shows and whose cells the caller may read. */
export declare function readableMasks(scope: Scope, levels: readonly ViewLevel[]): Map<number, Uint8Array>;
/** The lines of an axis that have a cell other than blank or 0, somewhere across the rest of the view. */
export declare class FilledLines {
  readonly masks: ReadonlyMap<number, Uint8Array>;
  /** False if `candidates` may hold empty lines, as where a cube has a value for the cells that it does not store. */
  isExact: boolean;
  private readonly sources;
  private listed;
  /** `own` has the dimensions of the axis, and `CUBES` if the cubes are on it. */
  constructor(
    scope: Scope,
    cubes: readonly BoundCube[],
    masks: ReadonlyMap<number, Uint8Array>,
    own: ReadonlySet<number>,
  );
  /** Follows the edits since the last call. Returns false if that cannot be done. */
  update(): boolean;
  /** The same list for as long as no line has become filled or empty. */
  get candidates(): Candidates[];
}
