import type { Member } from '#metadata';
import type { DimensionView } from '#types';
import type { Dimension } from '../../members/dimension.js';
import type { Scope } from '../scope.js';
import type { Outer } from './level.js';
/** Which nodes of one dimension are open. An exception that names a member which is not there is passed over. */
export declare class Expansion {
  private readonly openLevels;
  /** Whether any exception holds only under some outer members. */
  isLocal: boolean;
  private readonly exceptions;
  constructor(scope: Scope, dimension: Dimension, { nodes }: DimensionView, openLevels: number);
  /** Without `outer`: whether it is open under any outer members. */
  isOpen(member: Member, depth: number, outer?: Outer): boolean;
}
