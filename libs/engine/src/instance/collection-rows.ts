import { type BoundCollection, toCellValue } from '#metadata';
import type { Row, RowOptions } from '#types';
import type { Graph } from '../blocks/graph.js';
import { type Candidates, filledCells, validCells } from './row-candidates.js';
import { combinations } from './row-order.js';
import { visibleMembers } from './visible-members.js';

const EVERYTHING: Candidates = { columns: new Map(), count: 1, parts: new Map() };

/** Which rows there are is settled when the iteration starts. Each row's values are those of the moment it is taken. */
export function* collectionRows(
  current: () => Graph,
  collection: BoundCollection,
  { aggregates = false, empty = false, user = '' }: RowOptions,
): Generator<Row> {
  const start = current();
  const { setting, model } = start;
  const cubes = collection.cubes.map((cube) => model.cubes[cube]);
  const levels = collection.dimensions.map((dimension) => {
    const members = visibleMembers(start, collection, setting.dimensions[dimension], user);
    return { dimension, members: aggregates ? members : members.filter(({ aggregate }) => !aggregate) };
  });
  const keepsEmpty = empty || cubes.length === 0;
  const filled = keepsEmpty ? [EVERYTHING] : cubes.flatMap((cube) => filledCells(start, cube, aggregates));
  const valid = collection.explicitSets.map((set) => validCells(start, set, aggregates));
  const places = cubes.map(({ dimensions }) => dimensions.map((dimension) => collection.dimensions.indexOf(dimension)));
  const addresses = cubes.map(({ dimensions }) => new Int32Array(dimensions.length));

  for (const members of combinations(levels, [filled, ...valid])) {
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
