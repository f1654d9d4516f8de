import { CUBES_FIELD, MOST_COLUMN_FIELDS } from '#types';
import type { Address } from '../../graphql/index.js';
import type { Collection } from '../outline.js';
import { clamp } from '../window/range.js';
import { axisOf, LEAST_WIDTH, MOST_WIDTH, slicedFields, type Axis, type DimensionView, type View } from './view.js';

export const ALL_LEVELS = 1000;

export function withDimension(view: View, name: string, change: DimensionView): View {
  return { ...view, dimensions: { ...view.dimensions, [name]: { ...view.dimensions[name], ...change } } };
}

export function canMove(view: View, field: string, to: Axis): boolean {
  return to !== 'columns' || axisOf(view, field) === 'columns' || view.columns.length < MOST_COLUMN_FIELDS;
}

/** Puts a field before another on an axis, or last. */
export function moveField(view: View, collection: Collection, field: string, to: Axis, before?: string): View {
  if (field === before || !canMove(view, field, to)) return view;
  const place = (axis: Axis): string[] => {
    const others = (axis === 'slicer' ? slicedFields(view, collection) : view[axis]).filter((other) => other !== field);
    const at = before !== undefined && others.includes(before) ? others.indexOf(before) : others.length;
    return axis === to ? others.toSpliced(at, 0, field) : others;
  };
  const moved = to === 'slicer' ? { ...view, slicer: place('slicer') } : view;
  return to === 'slicer' && axisOf(view, field) === to ? moved : pivot(moved, place('rows'), place('columns'));
}

export function swapAxes(view: View): View {
  const { hideEmptyRows: hideEmptyColumns, hideEmptyColumns: hideEmptyRows } = view;
  return pivot({ ...view, hideEmptyRows, hideEmptyColumns }, view.columns, view.rows);
}

/** A pivot resets paging and expansion, and keeps filters, sorts and the slices that remain. */
function pivot(view: View, rows: string[], columns: string[]): View {
  const isSliced = (field: string): boolean => !rows.includes(field) && !columns.includes(field);
  const dimensions = Object.entries(view.dimensions).map(([name, { filter, exclude, sort, hierarchy, drill }]) => [
    name,
    { filter, exclude, sort, hierarchy, drill: isSliced(name) ? undefined : drill },
  ]);
  const slice = Object.fromEntries(Object.entries(view.slice).filter(([name]) => isSliced(name)));
  return { ...view, rows, columns, slice, dimensions: Object.fromEntries(dimensions), frozenColumns: 0, page: 1 };
}

/** Freeze column mode: a row for each combination of details that has a value, and a column for each cube. */
export function asFlatTable(view: View, collection: Collection): View {
  const names = collection.dimensions.map(({ name }) => name);
  const flat = pivot({ ...view, hideEmptyRows: true, hideEmptyColumns: false }, names, [CUBES_FIELD]);
  return names.reduce((result, name) => withDimension(result, name, { hierarchy: false }), flat);
}

export function withNode(view: View, dimension: string, member: string, expanded: boolean, under: Address): View {
  const isSame = (node: { member: string; all?: boolean; under?: Address }): boolean =>
    !node.all && node.member === member && JSON.stringify(node.under ?? {}) === JSON.stringify(under);
  const others = view.dimensions[dimension]?.nodes?.filter((node) => !isSame(node)) ?? [];
  const node = { member, expanded, ...(Object.keys(under).length > 0 && { under }) };
  return withDimension(view, dimension, { nodes: [...others, node] });
}

export function withLevels(view: View, dimension: string, expandToLevel: number): View {
  return withDimension(view, dimension, { expandToLevel, nodes: undefined, hierarchy: undefined });
}

export function withDrill(view: View, dimension: string, drill: string | undefined): View {
  return withDimension(view, dimension, { drill, nodes: undefined, expandToLevel: undefined });
}

/** Without a width, the column fits what it holds again. */
export function withWidth(view: View, key: string, width: number | undefined): View {
  const { [key]: _former, ...widths } = view.widths;
  return {
    ...view,
    widths: width === undefined ? widths : { ...widths, [key]: clamp(Math.round(width), LEAST_WIDTH, MOST_WIDTH) },
  };
}

export function withSlice(view: View, collection: Collection, field: string, key: string): View {
  const sliced = axisOf(view, field) === 'slicer' ? view : moveField(view, collection, field, 'slicer');
  return field === CUBES_FIELD ? { ...sliced, cube: key } : { ...sliced, slice: { ...sliced.slice, [field]: key } };
}
