import { type BoundCollection, type BoundModel, type BoundRule } from '#metadata';
import type { Engine } from '../instance/engine.js';
import type { Dimension } from '../members/dimension.js';
export declare const HIDDEN = 0;
/** The member is listed, but its cells would tell of hidden ones. */
export declare const NAMED = 1;
export declare const OPEN = 2;
/** What one user may see of one dimension. */
export interface Restriction {
  /** By member index. An implied root stands for the dimension left out of an address. */
  sight: Uint8Array;
  /** By member index: whether the access function keeps the detail. `null` without such a function. */
  accessible: Uint8Array | null;
}
export declare function ownSetting<T>(settings: Readonly<Record<string, T>>, dimension: string): T | undefined;
/** The rules that hide members of a dimension from non-administrators, in a collection. */
export declare function guardsOf(
  model: BoundModel,
  collection: BoundCollection | null,
  dimension: number,
): {
  access: BoundRule | null;
  filter: BoundRule | null;
};
/** Whether any collection hides members of the dimension from anyone. */
export declare function isGuarded(model: BoundModel, dimension: number): boolean;
/** `null` if nothing is hidden. The same object comes back for as long as it says the same. */
export declare function restrictionOf(
  engine: Engine,
  user: string,
  collection: BoundCollection | null,
  dimension: Dimension,
): Restriction | null;
