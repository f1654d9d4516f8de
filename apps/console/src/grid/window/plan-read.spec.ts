import fc from 'fast-check';
import { pageOf, turnedTo } from '../view/paging.js';
import { planRead } from './plan-read.js';
import type { Range } from './range.js';

const rows = fc.integer({ min: 1, max: 1000 });
const sizes = fc.record({ pageSize: rows, rowCap: rows, viewAll: fc.boolean(), screenColumns: fc.constant(41) });
const holds = (outer: Range, inner: Range): boolean =>
  outer.top <= inner.top && outer.left <= inner.left && outer.bottom >= inner.bottom && outer.right >= inner.right;

it('reads the row cap, with the row on screen and all that would call for another read, whatever the sizes', () => {
  const property = fc.property(sizes, fc.nat(5000), fc.nat(5000), fc.nat(80), (given, row, below, height) => {
    const [paging, rowCount] = [turnedTo({ ...given, page: 1 }, row), row + below + 1];
    const { needed, wanted } = planRead({ top: row, left: 9, bottom: row + height + 1, right: 20 }, paging, rowCount);
    const page = pageOf(paging, rowCount);
    const shown = given.viewAll ? { top: row, bottom: row + Math.min(height + 1, given.rowCap) } : page;
    expect(row >= page.top && row < page.bottom).toBe(true);
    expect(wanted.bottom - wanted.top).toBe(given.rowCap);
    expect([holds(wanted, needed), holds(needed, { ...shown, left: 9, right: 20 })]).toEqual([true, true]);
  });
  fc.assert(property, { seed: 1 });
});
