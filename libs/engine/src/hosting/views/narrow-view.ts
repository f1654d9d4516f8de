import { CubewrightError, type HostedRequest, mapView, type SharedView } from '#types';
import type { Scope } from '../scope.js';

/** A view that someone else made, less all that the caller could not name in a request of their own. */
export function narrowView(scope: Scope, { view, instances }: HostedRequest<'narrowView'>): SharedView {
  const { names } = scope;
  const narrowed = mapView(view, {
    dimension: (name) => unlessRefused(() => names.dimension(name).name),
    cube: (name) => unlessRefused(() => names.cube(name).name),
    filter: (name, dimension) => unlessRefused(() => (scope.filter(names.dimension(dimension), name), name)),
    member(key, name) {
      const dimension = names.dimension(name);
      // `Scope.find` would give a total in place of a hidden detail that has its name.
      const member = dimension.find(key);
      return member && scope.shows(dimension.index, member.index) ? scope.keyOf(dimension, member) : undefined;
    },
    instance: (id) => instances.find((granted) => granted === id),
  });

  // At a total that the caller may not read, every cell would be blank.
  const slice = Object.fromEntries(
    [...names.given(narrowed.slice ?? {})]
      .filter(([dimension, key]) => scope.opens(dimension.index, scope.member(dimension, key).index))
      .map(([{ name }, key]) => [name, key]),
  );
  const keepsSlices = Object.keys(slice).length === Object.keys(view.slice ?? {}).length;
  if (keepsSlices && narrowed.cube === view.cube && !hidesOwnStart(scope, view)) return narrowed;
  // The grid opens at another member, and nobody may take its numbers for those that the author meant.
  const hiddenSlices = Object.keys(slice).filter((name) => view.hideSlicer || narrowed.hiddenSlices?.includes(name));
  return { ...narrowed, slice, hideSlicer: false, hiddenSlices };
}

/**
 * A dimension without a slice starts at its top, but for a caller who may not read that, at a member of their own. One
 * without a top starts at its first member, which also depends on the view's filter and sort.
 */
function hidesOwnStart(scope: Scope, view: SharedView): boolean {
  const { rows, columns, slice, dimensions, hideSlicer, hiddenSlices } = view;
  const settled = new Set([...(rows ?? []), ...(columns ?? []), ...Object.keys(slice ?? {})]);
  return (scope.collection?.dimensions ?? []).some((index) => {
    const { name, root, rootIsImplied } = scope.graph.setting.dimensions[index];
    if (settled.has(name) || !(hideSlicer || hiddenSlices?.includes(name))) return false;
    if (!rootIsImplied) return !scope.opens(index, root.index);
    const { filter, sort } = dimensions?.find(({ dimension }) => dimension === name) ?? {};
    return Boolean(scope.restriction(index) || filter || sort?.keys?.length);
  });
}

function unlessRefused(find: () => string): string | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof CubewrightError) return undefined;
    throw error;
  }
}
