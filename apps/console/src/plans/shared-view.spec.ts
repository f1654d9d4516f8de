import { readFileSync } from 'node:fs';
import { assertInputType, buildSchema, coerceInputValue } from 'graphql';
import type { Answer } from '#testing';
import type { Collection } from '../grid/outline.js';
import { readView } from '../grid/view/read-view.js';
import { defaultView, type View } from '../grid/view/view.js';
import { concealedIn, shareView, storedView } from './shared-view.js';

const schema = buildSchema(readFileSync('apps/api/schema.graphql', 'utf8'));
const collection = {
  dimensions: ['A', 'B', 'C'].map((name) => ({ name })),
  cubes: ['X', 'Y'].map((name) => ({ name })),
} as Collection;

it("shares all of a view that is not the user's own, in fields that the server knows", () => {
  const sort = { keys: [{ cube: 'X', descending: true }] };
  const nodes = [{ member: 'b', expanded: true, all: false, under: { A: 'a' } }];
  const widths = { A: 200, '["b","X"]': 60, '["b","X","2"]': 70 };
  const view = {
    ...defaultView(collection),
    ...{ columns: ['B', '#CUBES'], slice: { C: 'c' }, cube: 'Y', chart: 'line', labels: 'both', compare: 'OTHER' },
    dimensions: { A: { filter: '', exclude: ['a'], sort }, B: { nodes, drill: 'b', sort: { byName: 'DESCENDING' } } },
    formats: { X: '0.0' },
    widths,
  };
  const given = { ...view, page: 3, rowCap: 7, widths: { ...widths, B: 90, '["left over"]': 90, '[': 90 } };
  const taken: Answer = coerceInputValue(shareView(given as View), assertInputType(schema.getType('GridViewInput')));
  taken.dimensions[0].sort.byName = taken.dimensions[1].sort.keys = null;
  expect(readView(storedView(taken), collection)).toEqual(view);
});

it.each([
  [{}, {}, true, []],
  [{}, { slice: { B: 'old', C: 'c' } }, false, ['C']],
  [{}, { slice: { B: 'b' } }, false, ['B']],
  [{}, { rows: [] }, false, ['B', 'C']],
  [{ rows: [] }, { dimensions: { A: { sort: { byName: 'DESCENDING' } } } }, false, ['B', 'C']],
  [{ columns: [], cube: 'X' }, {}, true, []],
  [{ columns: [], cube: 'X' }, { cube: 'Y' }, false, ['B', 'C']],
])("hides of the slice of %j, changed by %j, only what is the author's", (saved, changed, hideSlicer, hiddenSlices) => {
  const shared: Answer = { slice: { B: 'b', C: 'c' }, hideSlicer: true, ...saved };
  const view = readView({ ...storedView(shared), ...changed }, collection);
  expect(concealedIn(view, shared, collection)).toMatchObject({ hideSlicer, hiddenSlices });
});
