import fc from 'fast-check';
import { LeafRanges } from './leaf-ranges.js';

test('the search finds the range that a scan in tree order finds', () => {
  const anyRange = fc.tuple(fc.nat(20), fc.nat(8)).map(([from, width]) => ({ from, to: from + width, members: null }));
  fc.assert(
    fc.property(fc.array(anyRange), (list) => {
      const ranges = new LeafRanges(list);
      for (let value = -1; value < 30; value += 0.5) {
        expect(ranges.holding(value)).toBe(list.find(({ from, to }) => from <= value && value <= to));
      }
    }),
    { seed: 1 },
  );
});
