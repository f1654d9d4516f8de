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
  if (keepsSlices && !hidesOwnStart(scope, narrowed)) return narrowed;
  // The grid opens at another member, and nobody may take its numbers for those that the author meant.
  const hiddenSlices = Object.keys(slice).filter((name) => view.hideSlicer || narrowed.hiddenSlices?.includes(name));
  return { ...narrowed, slice, hideSlicer: false, hiddenSlices };
}

/** A dimension without a slice starts at its top, but for a caller who may not read that, at a member of their own. */
function hidesOwnStart(scope: Scope, { rows, columns, slice, hideSlicer, hiddenSlices }: SharedView): boolean {
  const settled = new Set([...(rows ?? []), ...(columns ?? []), ...Object.keys(slice ?? {})]);
  return (scope.collection?.dimensions ?? []).some((index) => {
    const { name, root, rootIsImplied } = scope.graph.setting.dimensions[index];
    if (settled.has(name) || !(hideSlicer || hiddenSlices?.includes(name))) return false;
    return rootIsImplied ? scope.restriction(index) !== null : !scope.opens(index, root.index);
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
