import { type BoundCollection, type BoundModel, type BoundRule, type Member, toTruth } from '#metadata';
import type { Engine } from '../instance/engine.js';
import { contextAt } from '../interpreter/context.js';
import type { Dimension } from '../members/dimension.js';
import { Memo, sameItems, useOf, versionOf } from './memo.js';

export const HIDDEN = 0;
/** The member is listed, but its cells would tell of hidden ones. */
export const NAMED = 1;
export const OPEN = 2;

/** What one user may see of one dimension. */
export interface Restriction {
  /** By member index. An implied root stands for the dimension left out of an address. */
  sight: Uint8Array;
  /** By member index: whether the access function keeps the detail. `null` without such a function. */
  accessible: Uint8Array | null;
}

export function ownSetting<T>(settings: Readonly<Record<string, T>>, dimension: string): T | undefined {
  return Object.hasOwn(settings, dimension) ? settings[dimension] : undefined;
}

/** The rules that hide members of a dimension from non-administrators, in a collection. */
function guardsOf(
  model: BoundModel,
  collection: BoundCollection | null,
  dimension: number,
): { access: BoundRule | null; filter: BoundRule | null } {
  const { name, definition } = model.dimensions[dimension];
  const filterName = collection && ownSetting(collection.definition.filters, name);
  const filter = filterName ? model.bindFilter(filterName) : null;
  return {
    access: definition.access ? model.bindFilter(definition.access) : null,
    filter: filter && useOf(filter).usesUser ? filter : null,
  };
}

/** Whether any collection hides members of the dimension from anyone. */
export function isGuarded(model: BoundModel, dimension: number): boolean {
  return [null, ...model.collections].some((collection) =>
    Object.values(guardsOf(model, collection, dimension)).some(Boolean),
  );
}

/** `null` if nothing is hidden. The same object comes back for as long as it says the same. */
export function restrictionOf(
  engine: Engine,
  user: string,
  collection: BoundCollection | null,
  dimension: Dimension,
): Restriction | null {
  const graph = engine.current();
  const { access, filter } = guardsOf(graph.model, collection, dimension.index);
  if (!access && !filter) return null;
  const read = [access, filter].flatMap((rule) => (rule ? useOf(rule).cubes : []));
  const key = JSON.stringify([user, dimension.name, filter && collection?.name]);
  return Memo.of<Restriction>(graph, 'restrictions', 512).get(key, [versionOf(engine, read)], (old) => {
    const keeps = (rule: BoundRule, { index }: Member): boolean =>
      toTruth(
        graph.evaluator.run(rule, contextAt(graph.setting.dimensions, [dimension.index], Int32Array.of(index)), user),
      ) === 1;
    const accessible =
      access && Uint8Array.from(dimension.members, (member) => Number(member.aggregate || keeps(access, member)));
    const sight = accessible
      ? sightByAccess(dimension, accessible)
      : new Uint8Array(dimension.members.length).fill(OPEN);
    if (filter) {
      const cut = new Set<Member | null>();
      for (const member of dimension.listing()) {
        if (!cut.has(member.parent) && keeps(filter, member)) continue;
        cut.add(member);
        sight[member.index] = HIDDEN;
      }
      if (dimension.rootIsImplied && !keeps(filter, dimension.root)) sight[dimension.root.index] = HIDDEN;
    }
    return old && sameItems(old.sight, sight) && sameItems(old.accessible ?? [], accessible ?? [])
      ? old
      : { sight, accessible };
  });
}

/** A total is open if every detail under it is kept, and named if some are. A node without details goes with its parent. */
function sightByAccess(dimension: Dimension, accessible: Uint8Array): Uint8Array {
  const { members, root } = dimension;
  const topDown = dimension.rootIsImplied ? [root, ...dimension.listing()] : dimension.listing();
  const [hasKept, hasHidden] = [new Uint8Array(members.length), new Uint8Array(members.length)];
  for (const { index, parent, aggregate } of topDown.toReversed()) {
    if (!aggregate) (accessible[index] ? hasKept : hasHidden)[index] = 1;
    if (!parent) continue;
    hasKept[parent.index] |= hasKept[index];
    hasHidden[parent.index] |= hasHidden[index];
  }
  const sight = new Uint8Array(members.length);
  for (const { index, parent, aggregate } of topDown) {
    if (!aggregate) sight[index] = accessible[index] ? OPEN : HIDDEN;
    else if (hasHidden[index]) sight[index] = hasKept[index] || !parent ? NAMED : HIDDEN;
    else sight[index] = hasKept[index] || !parent || sight[parent.index] === OPEN ? OPEN : HIDDEN;
  }
  return sight;
}

export function hidesMembers(model: BoundModel): boolean {
  return model.dimensions.some(({ index }) => isGuarded(model, index));
}
