import { type BoundRule, visitRule } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import type { Engine } from '../instance/engine.js';

/** Keeps the things last asked for, each for as long as its stamp stays the same. */
export class Memo<Thing> {
  private readonly things: Map<string, { stamp: readonly unknown[]; thing: Thing }> = new Map();

  private constructor(private readonly capacity: number) {}

  /** A memo lasts as long as its graph, and so for one arrangement of the members. */
  static of<Thing>(graph: Graph, name: string, capacity: number): Memo<Thing> {
    return graph.remember(`memo of ${name}`, () => new Memo<Thing>(capacity));
  }

  /** `make` is given the outdated thing, if there is one. */
  get(key: string, stamp: readonly unknown[], make: (old?: Thing) => Thing): Thing {
    const known = this.things.get(key);
    this.things.delete(key);
    const holds = known?.stamp.length === stamp.length && known.stamp.every((part, i) => part === stamp[i]);
    const entry = holds ? known : { stamp, thing: make(known?.thing) };
    this.things.set(key, entry);
    if (this.things.size > this.capacity) this.things.delete(this.things.keys().next().value as string);
    return entry.thing;
  }
}

export interface RuleUse {
  cubes: number[];
  usesUser: boolean;
}

const uses = new WeakMap<BoundRule, RuleUse>();

export function useOf(rule: BoundRule): RuleUse {
  let use = uses.get(rule);
  if (use) return use;
  const found: RuleUse = (use = { cubes: [], usesUser: false });
  visitRule(rule, (node) => {
    if (node.kind === 'read' || node.kind === 'isInput') found.cubes.push(node.cube);
    if (node.kind === 'user') found.usesUser = true;
  });
  uses.set(rule, use);
  return use;
}

/** A number that grows whenever one of the cubes may have changed. */
export function versionOf({ versions }: Engine, cubes: readonly number[]): number {
  return cubes.reduce((sum, cube) => sum + versions[cube], 0);
}

export function sameItems<Item>(
  a: ArrayLike<Item>,
  b: ArrayLike<Item>,
  same: (x: Item, y: Item) => boolean = Object.is,
): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
  return true;
}
