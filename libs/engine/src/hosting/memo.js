import { visitRule } from '#metadata';
/** Keeps the things last asked for, each for as long as its stamp stays the same. */
export class Memo {
  constructor(capacity) {
    this.capacity = capacity;
    this.things = new Map();
  }
  /** A memo lasts as long as its graph, and so for one arrangement of the members. */
  static of(graph, name, capacity) {
    return graph.remember(`memo of ${name}`, () => new Memo(capacity));
  }
  /** `make` is given the outdated thing, if there is one. */
  get(key, stamp, make) {
    const known = this.things.get(key);
    this.things.delete(key);
    const holds = known?.stamp.length === stamp.length && known.stamp.every((part, i) => part === stamp[i]);
    const entry = holds ? known : { stamp, thing: make(known?.thing) };
    this.things.set(key, entry);
    if (this.things.size > this.capacity) this.things.delete(this.things.keys().next().value);
    return entry.thing;
  }
}
const uses = new WeakMap();
export function useOf(rule) {
  let use = uses.get(rule);
  if (use) return use;
  const found = (use = { cubes: [], usesUser: false });
  visitRule(rule, (node) => {
    if (node.kind === 'read' || node.kind === 'isInput') found.cubes.push(node.cube);
    if (node.kind === 'user') found.usesUser = true;
  });
  uses.set(rule, use);
  return use;
}
/** A number that grows whenever one of the cubes may have changed. */
export function versionOf({ versions }, cubes) {
  return cubes.reduce((sum, cube) => sum + versions[cube], 0);
}
export function sameItems(a, b, same = Object.is) {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
  return true;
}
