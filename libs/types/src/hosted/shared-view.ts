import type { Address } from '../plan.js';
import { CUBES_FIELD, type DimensionView, type NodeState, type View } from './view.js';

export const GRID_TITLE_LENGTH = 100;

/** The view at which a named grid opens. Every name that a grid definition holds is in here. */
export interface SharedView extends View {
  rows?: readonly string[] | null;
  columns?: readonly string[] | null;
  slicer?: readonly string[] | null;
  hideSlicer?: boolean | null;
  hiddenSlices?: readonly string[] | null;
  cube?: string | null;
  cubeOrder?: readonly string[] | null;
  hiddenCubes?: readonly string[] | null;
  invisibleCubes?: readonly string[] | null;
  hideEmptyRows?: boolean | null;
  hideEmptyColumns?: boolean | null;
  frozenColumns?: number | null;
  headingWidths?: readonly { field: string; pixels: number }[] | null;
  /** `keys` has one for each field of `columns`. */
  columnWidths?: readonly { keys: readonly string[]; part?: number | null; pixels: number }[] | null;
  labels?: 'label' | 'name' | 'both' | null;
  gridLines?: boolean | null;
  formats?: readonly { cube: string; display: string }[] | null;
  chart?: 'bar' | 'line' | 'stacked' | null;
  compare?: string | null;
  largestFirst?: boolean | null;
  pageSize?: number | null;
  viewAll?: boolean | null;
}

/** What each name becomes. `undefined` takes it out of the view, with whatever depends on it. */
export interface ViewNames {
  dimension(name: string): string | undefined;
  cube(name: string): string | undefined;
  filter(name: string, dimension: string): string | undefined;
  member(key: string, dimension: string): string | undefined;
  instance(id: string): string | undefined;
}

/** Has every key, so that a field which a view gains does not compile until it is dealt with. */
type Whole<Shape> = { [Key in keyof Required<Shape>]: Shape[Key] };

/** The view with each of its names replaced. It is built field by field, so nothing unknown passes through. */
export function mapView(view: SharedView, names: ViewNames): Whole<SharedView> {
  const field = (name: string): string | undefined => (name === CUBES_FIELD ? name : names.dimension(name));
  const heading = (key: string, level: number): string | undefined => {
    const name = view.columns?.[level];
    return name === CUBES_FIELD ? names.cube(key) : name && memberOf(name, key, names)?.[1];
  };
  return {
    rows: kept(view.rows, field),
    columns: kept(view.columns, field),
    slicer: kept(view.slicer, field),
    slice: view.slice && mapAddress(view.slice, names),
    hideSlicer: view.hideSlicer,
    hiddenSlices: kept(view.hiddenSlices, names.dimension),
    dimensions: kept(view.dimensions, (settings) => mapDimension(settings, names)),
    cube: view.cube && names.cube(view.cube),
    cubeOrder: kept(view.cubeOrder, names.cube),
    hiddenCubes: kept(view.hiddenCubes, names.cube),
    invisibleCubes: kept(view.invisibleCubes, names.cube),
    hideEmptyRows: view.hideEmptyRows,
    hideEmptyColumns: view.hideEmptyColumns,
    frozenColumns: view.frozenColumns,
    headingWidths: kept(view.headingWidths, ({ field: given, pixels }) => {
      const name = field(given);
      return name === undefined ? undefined : { field: name, pixels };
    }),
    columnWidths: kept(view.columnWidths, ({ keys: given, part, pixels }) => {
      const keys = given.map(heading);
      return keys.every((key) => key !== undefined) ? { keys, part, pixels } : undefined;
    }),
    labels: view.labels,
    gridLines: view.gridLines,
    formats: kept(view.formats, ({ cube: given, display }) => {
      const cube = names.cube(given);
      return cube === undefined ? undefined : { cube, display };
    }),
    chart: view.chart,
    compare: view.compare && names.instance(view.compare),
    largestFirst: view.largestFirst,
    pageSize: view.pageSize,
    viewAll: view.viewAll,
  };
}

function mapDimension(settings: DimensionView, names: ViewNames): Whole<DimensionView> | undefined {
  const { filter, sort, hierarchy, expandToLevel, nodes, drill, exclude } = settings;
  const dimension = names.dimension(settings.dimension);
  if (dimension === undefined) return undefined;
  const member = (key: string): string | undefined => names.member(key, dimension);
  const keys = kept(sort?.keys, ({ cube: given, descending }) => {
    const cube = names.cube(given);
    return cube === undefined ? undefined : { cube, descending };
  });
  return {
    dimension,
    filter: filter && names.filter(filter, dimension),
    // A later key would otherwise take the place of one that is gone.
    sort: sort && keys?.length === sort.keys?.length ? { byName: sort.byName, keys } : undefined,
    hierarchy,
    expandToLevel,
    nodes: kept(nodes, (node): Whole<NodeState> | undefined => {
      const [key, under] = [member(node.member), node.under && mapAddress(node.under, names)];
      const isWhole = key !== undefined && Object.keys(under ?? {}).length === Object.keys(node.under ?? {}).length;
      return isWhole ? { member: key, expanded: node.expanded, all: node.all, under } : undefined;
    }),
    drill: typeof drill === 'string' ? member(drill) : undefined,
    exclude: kept(exclude, member),
  };
}

function mapAddress(at: Address, names: ViewNames): Address {
  return Object.fromEntries(kept(Object.entries(at), ([name, key]) => memberOf(name, key, names)) ?? []);
}

function memberOf(name: string, given: string, names: ViewNames): [string, string] | undefined {
  const dimension = names.dimension(name);
  const key = dimension === undefined ? undefined : names.member(given, dimension);
  return dimension === undefined || key === undefined ? undefined : [dimension, key];
}

function kept<Item, Mapped>(
  items: readonly Item[] | null | undefined,
  map: (item: Item) => Mapped | undefined,
): Mapped[] | undefined {
  return items?.map((item) => map(item)).filter((item) => item !== undefined);
}
