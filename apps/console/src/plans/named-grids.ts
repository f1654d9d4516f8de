import { api, type ResultOf } from '../graphql/index.js';
import { captionOf, type Collection } from '../grid/index.js';

export const DEFINITIONS = api(`query GridDefinitions($instance: ID!) {
  gridDefinitions(instance: $instance) { name collection settings }
}`);

/** What the console keeps in the `settings` of a grid definition. */
export interface GridSettings {
  title: string;
  view?: unknown;
  readOnly: boolean;
  fixedLayout: boolean;
  hideSlicer: boolean;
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
  const gridOf = (
    name: string,
    collection: Collection,
    settings?: Partial<Record<keyof GridSettings, unknown>>,
  ): NamedGrid => ({
    name,
    collection,
    isDefined: settings !== undefined,
    title: typeof settings?.title === 'string' && settings.title ? settings.title : captionOf(name),
    view: settings?.view,
    readOnly: settings?.readOnly === true,
    fixedLayout: settings?.fixedLayout === true,
    hideSlicer: settings?.hideSlicer === true,
  });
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
