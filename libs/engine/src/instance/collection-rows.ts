import { type BoundCollection, type Member, toCellValue } from '#metadata';
import type { Row, RowOptions } from '#types';
import type { Graph } from '../blocks/graph.js';
import { type Candidates, filledCells, validCells } from './row-candidates.js';
import { combinations, type Level } from './row-order.js';
import { visibleMembers } from './visible-members.js';

const EVERYTHING: Candidates = { columns: new Map(), count: 1, parts: new Map() };

/** Which rows there are is settled when the iteration starts. Each row's values are those of the moment it is taken. */
export function* collectionRows(
  current: () => Graph,
  collection: BoundCollection,
  options: RowOptions,
): Generator<Row> {
  const start = current();
  const { setting, model } = start;
  const cubes = collection.cubes.map((cube) => model.cubes[cube]);
  const levels = levelsOf(start, collection, options);
  const keepsEmpty = keepsEmptyRows(collection, options);
  const places = cubes.map(({ dimensions }) => dimensions.map((dimension) => collection.dimensions.indexOf(dimension)));
  const addresses = cubes.map(({ dimensions }) => new Int32Array(dimensions.length));

  for (const members of combinations(levels, candidatesOf(start, collection, options))) {
    const graph = current();
    if (members.some(({ index }) => index < 0)) continue;
    const row: Row = {};
    for (const member of members) row[member.hierarchy.name] = member.name;
    let isKept = keepsEmpty;
    for (let c = 0; c < cubes.length; c++) {
      for (let axis = 0; axis < places[c].length; axis++) addresses[c][axis] = members[places[c][axis]].index;
      const value = (row[cubes[c].name] = toCellValue(setting.decode(cubes[c], graph.cell(cubes[c], addresses[c]))));
      isKept ||= value !== null && value !== 0;
    }
    if (isKept) yield row;
  }
}

/** Each test costs more than the one before, and cells are read only where the answer is all but sure to be yes. */
export function hasMoreRows(graph: Graph, collection: BoundCollection, options: RowOptions, most: number): boolean {
  const levels = levelsOf(graph, collection, options);
  if (levels.reduce((count, { members }) => count * members.length, 1) <= most) return false;
  const keepsEmpty = keepsEmptyRows(collection, options);
  if (keepsEmpty && collection.explicitSets.length === 0) return true;
  if (!yieldsMore(combinations(levels, candidatesOf(graph, collection, options)), most)) return false;
  const rows = collectionRows(() => graph, collection, options);
  return keepsEmpty || yieldsMore(rows, most);
}

function yieldsMore(items: Iterator<unknown>, most: number): boolean {
  for (let count = 0; count <= most; count++) if (items.next().done) return false;
  return true;
}

function keepsEmptyRows({ cubes }: BoundCollection, { empty }: RowOptions): boolean {
  return Boolean(empty) || cubes.length === 0;
}

function levelsOf(graph: Graph, collection: BoundCollection, { aggregates, user = '' }: RowOptions): Level<Member>[] {
  return collection.dimensions.map((dimension) => {
    const members = visibleMembers(graph, collection, graph.setting.dimensions[dimension], user);
    return { dimension, members: aggregates ? members : members.filter(({ aggregate }) => !aggregate) };
  });
}

/** The cells that may be filled, and then those of each explicit set. */
function candidatesOf(graph: Graph, collection: BoundCollection, options: RowOptions): Candidates[][] {
  const { aggregates = false } = options;
  const filled = keepsEmptyRows(collection, options)
    ? [EVERYTHING]
    : collection.cubes.flatMap((cube) => filledCells(graph, graph.model.cubes[cube], aggregates));
  return [filled, ...collection.explicitSets.map((set) => validCells(graph, set, aggregates))];
}
