import { type BoundRule } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import type { Engine } from '../instance/engine.js';
/** Keeps the things last asked for, each for as long as its stamp stays the same. */
export declare class Memo<Thing> {
  private readonly capacity;
  private readonly things;
  private constructor();
  /** A memo lasts as long as its graph, and so for one arrangement of the members. */
  static of<Thing>(graph: Graph, name: string, capacity: number): Memo<Thing>;
  /** `make` is given the outdated thing, if there is one. */
  get(key: string, stamp: readonly unknown[], make: (old?: Thing) => Thing): Thing;
}
export interface RuleUse {
  cubes: number[];
  usesUser: boolean;
}
export declare function useOf(rule: BoundRule): RuleUse;
/** A number that grows whenever one of the cubes may have changed. */
export declare function versionOf({ versions }: Engine, cubes: readonly number[]): number;
export declare function sameItems<Item>(
  a: ArrayLike<Item>,
  b: ArrayLike<Item>,
  same?: (x: Item, y: Item) => boolean,
): boolean;
