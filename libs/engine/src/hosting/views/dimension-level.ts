import { BLANK, type BoundCube, type Member } from '#metadata';
import { type DimensionView, MOST_SORT_KEYS } from '#types';
import { invalid } from '../../instance/names.js';
import { compareKeys } from '../../instance/visible-members.js';
import { addressIn, type Context, contextAt } from '../../interpreter/context.js';
import type { Dimension } from '../../members/dimension.js';
import { Memo, sameItems, useOf, versionOf } from '../memo.js';
import { requireList, wholeNumber } from '../request-checks.js';
import { ownSetting } from '../restriction.js';
import type { Scope } from '../scope.js';
import { Expansion } from './expansion.js';
import { type Item, sameItem, type ViewLevel } from './level.js';

export interface LevelOptions {
  /** How many levels are open unless the view says. */
  openLevels: number;
  /** The member index of each sliced dimension, at which filters and sort keys are read. */
  slice?: ReadonlyMap<number, number>;
}

interface Order {
  /** 1 or -1 to sort by name, or else 0. */
  byName: number;
  keys: { cube: BoundCube; descending: boolean }[];
}

/** The members that a view shows of a dimension, depth first. The same object comes back for as long as they are the same. */
export function dimensionLevel(
  scope: Scope,
  dimension: Dimension,
  view: DimensionView,
  { openLevels, slice = new Map() }: LevelOptions,
): ViewLevel {
  const { graph, engine, caller, collection } = scope;
  const filter = scope.filter(dimension, view.filter);
  const order = orderOf(scope, dimension, view);
  const isFlat = view.hierarchy === false;
  const levels = wholeNumber(view.expandToLevel, 'expandToLevel', openLevels);
  const drill = view.drill === null || view.drill === undefined ? null : scope.member(dimension, view.drill);
  const read = [...(filter ? useOf(filter).cubes : []), ...order.keys.map(({ cube }) => cube.index)];
  const viewer =
    caller.administrator && !(filter && useOf(filter).usesUser) ? null : [caller.user, caller.administrator];
  const key = JSON.stringify([
    viewer,
    collection?.name,
    dimension.name,
    view,
    String(levels),
    filter || read.length > 0 ? [...slice] : null,
  ]);

  return Memo.of<ViewLevel>(graph, 'levels', 256).get(key, [versionOf(engine, read), ...scope.stamp], (old) => {
    const contextOf = ({ index }: Member): Context =>
      contextAt(graph.setting.dimensions, [...slice.keys(), dimension.index], Int32Array.of(...slice.values(), index));
    const excluded = new Set(requireList(view.exclude, 'exclude').map((name) => scope.find(dimension, name)));
    const isKept = (member: Member): boolean =>
      !excluded.has(member) && (!filter || scope.keeps(filter, contextOf(member)));
    const arranged = (siblings: readonly Member[]): readonly Member[] =>
      sorted(scope, dimension, filter || excluded.size > 0 ? siblings.filter(isKept) : siblings, order, contextOf);
    const expansion = new Expansion(scope, dimension, view, drill ? Math.max(1, levels) : levels);
    const { root } = dimension;
    const tops = drill
      ? [drill]
      : dimension.rootIsImplied || !scope.shows(dimension.index, root.index)
        ? scope.childrenOf(dimension.index, root)
        : [root];

    const items: Item[] = [];
    const parents: (Item | null)[] = [];
    const pending = arranged(tops)
      .map((member) => ({ member, parent: null as Item | null }))
      .reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { member, parent } = next;
      const { index, aggregate } = member;
      const children = scope.childrenOf(dimension.index, member);
      const depth = parent && !isFlat ? parent.depth + 1 : 0;
      const expandable = !isFlat && children.length > 0;
      const item = {
        index,
        rank: items.length,
        aggregate,
        depth,
        expandable,
        expanded: expandable && expansion.isOpen(member, depth),
      };
      if (!isFlat || !aggregate) parents[items.push(item) - 1] = parent;
      if (children.length === 0 || !(isFlat || item.expanded)) continue;
      for (const child of arranged(children).toReversed()) pending.push({ member: child, parent: item });
    }
    if (isFlat || !expansion.isLocal)
      return old && sameItems(old.items, items, sameItem) ? old : { dimension: dimension.index, items };

    const local: NonNullable<ViewLevel['local']> = {
      isOpen: ({ index, depth, expandable }, outer) =>
        expandable && expansion.isOpen(dimension.members[index], depth, outer),
      isShown(item, outer) {
        for (let above = parents[item.rank]; above; above = parents[above.rank])
          if (!local.isOpen(above, outer)) return false;
        return true;
      },
    };
    return { dimension: dimension.index, items, local };
  });
}

function orderOf({ collection, graph, names }: Scope, dimension: Dimension, { sort }: DimensionView): Order {
  if (sort) {
    const keys = requireList(sort.keys, 'The keys of a sort').map(({ cube, descending }) => ({
      cube: names.cube(cube),
      descending: Boolean(descending),
    }));
    if (keys.length > MOST_SORT_KEYS)
      throw invalid(`The sort of ${dimension.name} has more than ${MOST_SORT_KEYS} keys.`);
    if (sort.byName && keys.length > 0) throw invalid(`Sort ${dimension.name} by name or by keys, not both.`);
    return { byName: !sort.byName ? 0 : sort.byName === 'descending' ? -1 : 1, keys };
  }
  const own = ownSetting(collection?.definition.sort ?? {}, dimension.name);
  if (own?.by !== 'keys') return { byName: !own ? 0 : own.descending ? -1 : 1, keys: [] };
  return {
    byName: 0,
    keys: own.keys.map(({ cube, descending }) => ({
      cube: graph.model.cubes.filter(({ name }) => name === cube)[0],
      descending,
    })),
  };
}

/** A key that the caller may not read counts as blank, since an order would give it away. */
function sorted(
  scope: Scope,
  dimension: Dimension,
  siblings: readonly Member[],
  { byName, keys }: Order,
  contextOf: (member: Member) => Context,
): readonly Member[] {
  if (byName !== 0) return siblings.toSorted((a, b) => byName * dimension.compareNames(a.name, b.name));
  if (keys.length === 0 || siblings.length < 2) return siblings;
  const { setting } = scope.graph;
  return siblings
    .map((member) => ({
      member,
      values: keys.map(({ cube }) =>
        setting.decode(cube, scope.read(cube, addressIn(contextOf(member), cube)) ?? BLANK),
      ),
    }))
    .sort((a, b) =>
      keys.reduce((order, { descending }, k) => order || compareKeys(a.values[k], b.values[k], descending), 0),
    )
    .map(({ member }) => member);
}
