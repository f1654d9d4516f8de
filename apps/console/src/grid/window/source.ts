import { CUBES_FIELD } from '#types';
import type { Address } from '../../graphql/index.js';
import type { Collection, Cube } from '../outline.js';
import { formatted } from '../values/show-value.js';
import { axisOf, shownCubes, type DimensionView, type View } from '../view/view.js';

/** The table that a view asks the server for. */
export interface Source {
  request: {
    instance: string;
    collection: string;
    rows: string[];
    columns: string[];
    cubes: string[];
    slice: Address;
    dimensions: (DimensionView & { dimension: string })[];
    hideEmptyRows: boolean;
    hideEmptyColumns: boolean;
  };
  /** Each with the number format that is in force. */
  cubes: Cube[];
  frozenColumns: number;
  compare?: string;
  largestFirst: boolean;
}

export function sourceOf(instance: string, collection: Collection, view: View, invisibleCubes?: string[]): Source {
  const { rows, columns, slice, hideEmptyRows, hideEmptyColumns, frozenColumns, compare } = view;
  const shown = shownCubes(view, collection, invisibleCubes);
  const isChosen = axisOf(view, CUBES_FIELD) === 'slicer' && shown.includes(view.cube ?? '');
  return {
    request: {
      ...{ instance, collection: collection.name, rows, columns, slice, hideEmptyRows, hideEmptyColumns },
      cubes: isChosen ? [view.cube!] : shown,
      dimensions: Object.entries(view.dimensions).map(([dimension, settings]) => ({ dimension, ...settings })),
    },
    cubes: collection.cubes.map((cube) => formatted(cube, view.formats)),
    frozenColumns,
    compare,
    largestFirst: view.largestFirst,
  };
}
