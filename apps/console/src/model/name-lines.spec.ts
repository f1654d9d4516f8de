import fc from 'fast-check';
import { readNames, writeNames } from './name-lines.js';

it('reads a name from each line that has one, and names a line that it cannot read', () => {
  expect(readNames(' North \r\n\n""\n" 12"\n5" disk')).toEqual(['North', '', ' 12', '5" disk']);
  expect(() => readNames('North\n"South')).toThrow('Line 2: a name in quotes');
});

it('reads back any names that it has written', () => {
  const name = fc.string({
    unit: fc.constantFrom('a', ' ', '"', '\\', '\n', '\r', '\t', '\u00a0', '\u2028'),
    maxLength: 4,
  });
  fc.assert(
    fc.property(fc.array(name), (names) => void expect(readNames(writeNames(names))).toEqual(names)),
    { seed: 1, numRuns: 500 },
  );
});
