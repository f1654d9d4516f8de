import { api, type ResultOf } from '../graphql/index.js';
import { captionOf, ROW_BOUNDS, type Collection } from '../grid/index.js';

export const DEFINITIONS = api(`query GridDefinitions($instance: ID!) {
  gridDefinitions(instance: $instance) { name collection settings }
}`);

/** The switches of a shared grid, each with its label. */
export const SWITCHES = {
  readOnly: 'Display only: no entry in this grid',
  fixedLayout: 'Fixed layout: fields stay on their axes',
  hideSlicer: 'Hide the whole slice',
  hideHeader: 'Hide Preferences and Download',
  hideNavigation: 'Hide the navigation bar',
  collapsible: 'Let the grid fold into its header',
  startsFolded: 'Start folded',
  noAutoSelect: 'Read no numbers until the user asks',
  noAutoLoad: 'Load the plan only when the user asks',
} as const;

export type Switch = keyof typeof SWITCHES;

/** What the console keeps in the `settings` of a grid definition. */
export interface GridSettings extends Record<Switch, boolean> {
  title: string;
  summary: string;
  view?: unknown;
  hiddenSlices: string[];
  invisibleCubes: string[];
  visibleRows?: number;
}

export const TITLE_LENGTH = 100;

/** Any client may have stored them, so nothing is taken on trust. */
export function readSettings(stored: Partial<Record<keyof GridSettings, unknown>> = {}): GridSettings {
  const { title, summary, view, hiddenSlices, invisibleCubes, visibleRows } = stored;
  const text = (value: unknown): string => (typeof value === 'string' ? value : '');
  const names = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);
  const isCount = Number.isInteger(visibleRows) && Number(visibleRows) >= ROW_BOUNDS.min;
  const switches = Object.keys(SWITCHES).map((key) => [key, stored[key as Switch] === true]);
  return {
    ...(Object.fromEntries(switches) as Record<Switch, boolean>),
    title: text(title).slice(0, TITLE_LENGTH),
    summary: text(summary),
    view,
    hiddenSlices: names(hiddenSlices),
    invisibleCubes: names(invisibleCubes),
    visibleRows: isCount ? Number(visibleRows) : undefined,
  };
}

export interface NamedGrid extends GridSettings {
  name: string;
  collection: Collection;
  isDefined: boolean;
}

/** The defined grids, then one for each collection whose name no definition has taken. */
export function namedGrids(
  collections: Collection[],
  definitions: ResultOf<typeof DEFINITIONS>['gridDefinitions'],
): NamedGrid[] {
  const gridOf = (name: string, collection: Collection, stored?: object): NamedGrid => {
    const settings = readSettings(stored);
    return { ...settings, name, collection, isDefined: stored !== undefined, title: settings.title || captionOf(name) };
  };
  const defined = definitions.flatMap(({ name, collection, settings }) =>
    collections.filter((other) => other.name === collection).map((found) => gridOf(name, found, settings)),
  );
  const others = collections.filter(
    ({ name, cubes }) => cubes.length > 0 && !defined.some((grid) => grid.name === name),
  );
  return [...defined, ...others.map((collection) => gridOf(collection.name, collection))];
}

export function takesInput({ readOnly, collection }: NamedGrid): boolean {
  return !readOnly && collection.cubes.some(({ calculated }) => !calculated);
}

export function pathOf(instance: string, grid: string): string {
  return `/plans/${instance}/${encodeURIComponent(grid)}`;
}
