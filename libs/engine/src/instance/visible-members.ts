import { type BoundCollection, compareValues, isError, type Member, toTruth, type Value } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import { addressIn, type Context, contextAt } from '../interpreter/context.js';
import type { Dimension } from '../members/dimension.js';

/** The members of a dimension that a collection shows, depth first, after its filter and its sort. */
export function visibleMembers(
  graph: Graph,
  { definition }: BoundCollection,
  dimension: Dimension,
  user: string,
): readonly Member[] {
  const { model, setting } = graph;
  const own = <T>(settings: Record<string, T>): T | undefined =>
    Object.hasOwn(settings, dimension.name) ? settings[dimension.name] : undefined;
  const [filter, sort] = [own(definition.filters), own(definition.sort)];
  if (!filter && !sort) return dimension.listing();
  const contextOf = (member: Member): Context =>
    contextAt(setting.dimensions, [dimension.index], Int32Array.of(member.index));
  const keeps = (member: Member): boolean =>
    !filter || toTruth(graph.evaluator.run(model.bindFilter(filter), contextOf(member), user)) === 1;

  const sorted = (siblings: Member[]): Member[] => {
    if (!sort) return siblings;
    if (sort.by === 'name')
      return siblings.sort((a, b) => (sort.descending ? -1 : 1) * dimension.compareNames(a.name, b.name));
    const cubes = sort.keys.map((key) => model.cubes.filter(({ name }) => name === key.cube)[0]);
    const keyed = siblings.map((member) => ({
      member,
      keys: cubes.map((cube) => setting.decode(cube, graph.cell(cube, addressIn(contextOf(member), cube)))),
    }));
    keyed.sort((a, b) =>
      sort.keys.reduce((order, { descending }, k) => order || compareKeys(a.keys[k], b.keys[k], descending), 0),
    );
    return keyed.map(({ member }) => member);
  };

  const { root } = dimension;
  const visible: Member[] = [];
  const pending = [root];
  for (let member = pending.pop(); member; member = pending.pop()) {
    if (member !== root || !dimension.rootIsImplied) {
      if (!keeps(member)) continue;
      visible.push(member);
    }
    for (const child of sorted([...member.children]).reverse()) pending.push(child);
  }
  return visible;
}

/** Errors come last in either direction. */
export function compareKeys(a: Value, b: Value, descending: boolean): number {
  if (isError(a) || isError(b)) return Number(isError(a)) - Number(isError(b));
  const order = compareValues(a, b);
  return isError(order) ? 0 : descending ? -order : order;
}
