import type { Candidates } from '../../instance/row-candidates.js';
import { TupleTable } from '../../storage/tuple-table.js';
import type { Scope } from '../scope.js';
import { forEachAbove } from './for-each-above.js';
import type { ViewLevel } from './level.js';

/** The combinations of shown members that have a tuple of the set at or beneath them. Inaccessible tuples do not count. */
export function validLines(scope: Scope, set: number, levels: readonly ViewLevel[]): Candidates {
  const { model, store, setting } = scope.graph;
  const dimensions = model.explicitSets[set];
  const shown = dimensions.map(
    (dimension) => new Set(levels.find((level) => level.dimension === dimension)?.items.map(({ index }) => index)),
  );
  const accessible = dimensions.map((dimension) => scope.restriction(dimension)?.accessible);
  const [tuples, lines] = [store.sets[set], new TupleTable(dimensions.map(() => 0))];
  for (let row = 0; row < tuples.size; row++) {
    const members = dimensions.map((dimension, c) => setting.dimensions[dimension].members[tuples.columns[c][row]]);
    if (members.some(({ index }, c) => accessible[c]?.[index] === 0)) continue;
    forEachAbove(
      members,
      (member, c) => (member.aggregate || member === members[c]) && shown[c].has(member.index),
      (line) => lines.add(line),
    );
  }
  return {
    columns: new Map(dimensions.map((dimension, c) => [dimension, lines.columns[c].subarray(0, lines.size)])),
    count: lines.size,
    parts: new Map(),
  };
}
