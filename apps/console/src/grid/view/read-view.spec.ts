import fc from 'fast-check';
import type { Collection } from '../outline.js';
import { moveField, withDrill, withNode, withSlice } from './change-view.js';
import { readView, writeView } from './read-view.js';
import { defaultView } from './view.js';

const collection = {
  dimensions: ['A', 'B', 'C', 'D', 'E'].map((name) => ({ name })),
  cubes: ['X', 'Y'].map((name) => ({ name })),
} as Collection;
const plain = defaultView(collection);

describe('a stored view', () => {
  it('comes back as it was written', () => {
    const view = withNode(
      withDrill(withSlice(moveField(plain, collection, 'B', 'rows', 'A'), collection, 'C', 'c'), 'B', 'b'),
      'A',
      'a',
      true,
      { B: 'b' },
    );
    expect(view.rows).toEqual(['B', 'A']);
    expect(readView(JSON.parse(writeView(view, collection)), collection)).toEqual(view);
  });

  it('loses the parts that the model no longer has, and keeps the rest', () => {
    const stored = {
      rows: ['GONE', 'B', 'B'],
      columns: ['B', '#CUBES'],
      slice: { GONE: 'x', C: 'c' },
      hiddenCubes: ['GONE', 'Y'],
      labels: 7,
      slicer: ['GONE', 'E', 'B'],
      cubeOrder: ['GONE', 'Y'],
      pageSize: 20,
      rowCap: 1001,
      screenColumns: 1,
      page: 0,
      dimensions: { GONE: {}, B: { drill: 'b', sort: { keys: [{ cube: 'GONE', descending: true }] } } },
    };
    expect(readView(stored, collection)).toEqual({
      ...plain,
      rows: ['B'],
      slice: { C: 'c' },
      hiddenCubes: ['Y'],
      slicer: ['E'],
      cubeOrder: ['Y'],
      pageSize: 20,
      dimensions: { B: { drill: 'b' } },
    });
  });

  it('gives a usable view whatever the URL holds', () => {
    const stored = fc.dictionary(fc.constantFrom(...Object.keys(plain), '__proto__'), fc.jsonValue());
    const property = fc.property(stored, (given) => {
      const view = readView(given, collection);
      expect(readView(JSON.parse(writeView(view, collection)), collection)).toEqual(view);
    });
    fc.assert(property, { seed: 1 });
  });
});
