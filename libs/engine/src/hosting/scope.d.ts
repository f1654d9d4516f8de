import { type BoundCollection, type BoundCube, type BoundRule, type Member, type Value } from '#metadata';
import { type Caller, CubewrightError, type HostedCell } from '#types';
import type { Graph } from '../blocks/graph.js';
import type { Engine } from '../instance/engine.js';
import { Names } from '../instance/names.js';
import { type Context } from '../interpreter/context.js';
import type { Dimension } from '../members/dimension.js';
import { type Restriction } from './restriction.js';
export declare const forbidden: (message: string) => CubewrightError;
export declare function collectionsOf({ setting }: Engine, { administrator }: Caller): BoundCollection[];
/**
 * What one caller can reach through one collection, until the instance next changes. Every name that a caller gives and
 * every cell that it gets passes through here. A hidden member is treated exactly as one that does not exist.
 */
export declare class Scope {
  readonly engine: Engine;
  readonly caller: Caller;
  readonly graph: Graph;
  readonly collection: BoundCollection | null;
  readonly names: Names;
  /** By dimension. */
  private readonly restrictions;
  constructor(engine: Engine, caller: Caller, collection: string | null | undefined);
  restriction(dimension: number): Restriction | null;
  /** Differs, part by part, whenever the caller may see something else. */
  get stamp(): (Restriction | null)[];
  shows(dimension: number, index: number): boolean;
  opens(dimension: number, index: number): boolean;
  find(dimension: Dimension, name: string): Member | undefined;
  member(dimension: Dimension, name: string): Member;
  /** The name by which `find` gives this very member. */
  keyOf(dimension: Dimension, member: Member): string;
  /** Its children, with those of a hidden child in that one's place. */
  childrenOf(dimension: number, member: Member): readonly Member[];
  parentOf(dimension: Dimension, member: Member): Member | null;
  mayRead(cube: BoundCube, address: Int32Array): boolean;
  /** Refuses a total that would tell of hidden members. */
  requireOpen(cube: BoundCube, address: Int32Array): void;
  /** Whether the double of a cell is a member that the caller may not see. */
  conceals(cube: BoundCube, cell: number): boolean;
  /** The double of a cell; `undefined` where the caller may not know it. The address is settled in place. */
  read(cube: BoundCube, address: Int32Array): number | undefined;
  cell(cube: BoundCube, address: Int32Array): HostedCell;
  labelOf(dimension: Dimension, member: Member): string | null;
  /** The filter that shapes the display: the collection's, unless the caller names another, or `""` for none. */
  filter(dimension: Dimension, chosen: string | null | undefined): BoundRule | null;
  /** A filter that looks at a cell which the caller may not read keeps the member, or it would give that cell away. */
  keeps(filter: BoundRule, context: Context): boolean;
  private takesEntry;
}
export declare function valueOrError(result: Value): Pick<HostedCell, 'value' | 'error'>;
