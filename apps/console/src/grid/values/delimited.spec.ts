import fc from 'fast-check';
import { guardText, readClipboardText, writeDelimited } from './delimited.js';

describe('the clipboard', () => {
  it.each([
    [
      '1\t2\r\n3\t\r\n',
      [
        ['1', '2'],
        ['3', ''],
      ],
    ],
    ['1\n\n3', [['1'], [''], ['3']]],
    ['1\t', [['1', '']]],
    ['"two\nlines"\t"a ""b"""', [['two\nlines', 'a "b"']]],
    ['26" wheel\t"big" one', [['26" wheel', '"big" one']]],
  ])('is read as a spreadsheet fills it: %j', (text, rows) => expect(readClipboardText(text)).toEqual(rows));

  it('gives back what was copied, and holds nothing that a spreadsheet would run', () => {
    const field = fc.string({ unit: fc.constantFrom(...`a1 '"\t\r\n=+-@`) });
    const table = fc.array(fc.tuple(field, field), { minLength: 1 });
    const property = fc.property(table, (rows) => {
      const guarded = rows.map((row) => row.map(guardText));
      expect(guarded.flat().filter((text) => /^[=+\-@]/.test(text))).toEqual([]);
      expect(readClipboardText(writeDelimited(guarded, '\t'))).toEqual(rows);
    });
    fc.assert(property, { seed: 1 });
  });
});
