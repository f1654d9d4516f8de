import { api, type ResultOf } from '../graphql/index.js';
import { captionOf, hasInputs, type Collection } from '../grid/index.js';

export const DEFINITIONS = api(`query GridDefinitions($instance: ID!) {
  gridDefinitions(instance: $instance) {
    name collection title summary
    options {
      readOnly fixedLayout hideHeader hideNavigation collapsible startsFolded noAutoSelect noAutoLoad visibleRows
    }
  }
}`);

type Definition = ResultOf<typeof DEFINITIONS>['gridDefinitions'][number];
type Options = { [Key in keyof Definition['options']]?: NonNullable<Definition['options'][Key]> };

export interface NamedGrid {
  name: string;
  collection: Collection;
  isDefined: boolean;
  title: string;
  summary: string;
  options: Options;
}

/** The defined grids, then one for each collection whose name no definition has taken. */
export function namedGrids(collections: Collection[], definitions: Definition[]): NamedGrid[] {
  const gridOf = (name: string, collection: Collection, definition?: Definition): NamedGrid => ({
    name,
    collection,
    isDefined: definition !== undefined,
    title: definition?.title || captionOf(name),
    summary: definition?.summary ?? '',
    options: Object.fromEntries(Object.entries(definition?.options ?? {}).filter(([, value]) => value !== null)),
  });
  const defined = definitions.flatMap((definition) =>
    collections
      .filter(({ name }) => name === definition.collection)
      .map((collection) => gridOf(definition.name, collection, definition)),
  );
  const others = collections.filter(
    ({ name, cubes }) => cubes.length > 0 && !defined.some((grid) => grid.name === name),
  );
  return [...defined, ...others.map((collection) => gridOf(collection.name, collection))];
}

export function takesInput({ options, collection }: NamedGrid): boolean {
  return !options.readOnly && hasInputs(collection);
}

export function pathOf(instance: string, grid: string): string {
  return `/plans/${instance}/${encodeURIComponent(grid)}`;
}
